using Akka.Actor;
using Akka.Serialization;
using FleetManager.Storage;
using FleetManager.Storage.Records;

namespace FleetManager.Actors.Journal;

/// <summary>Gives Akka our stored format. Its identifier and the manifests are part of that format.</summary>
internal sealed class JournalSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    public static IEnumerable<Type> Types => [typeof(JournalRecord), typeof(ChannelState)];

    public override int Identifier => JournalCodec.SerializerId;

    public override string Manifest(object o) =>
        o is JournalRecord ? JournalCodec.RecordManifest : JournalCodec.ChannelManifest;

    public override byte[] ToBinary(object obj) =>
        obj is JournalRecord record ? JournalCodec.Encode(record) : JournalCodec.Encode((ChannelState)obj);

    public override object FromBinary(byte[] bytes, string manifest)
    {
        try
        {
            return manifest switch
            {
                JournalCodec.RecordManifest => JournalCodec.DecodeRecord(bytes),
                JournalCodec.ChannelManifest => JournalCodec.DecodeChannel(bytes),
                _ => throw new StorageException($"The journal holds a '{manifest}' from a newer release."),
            };
        }
        catch (StorageException e)
        {
            // Without the cause, since /health shows the innermost message. Akka does not say which row this is.
            throw new StorageException($"{e.Message} 'fleetmanager db verify' names the record, and says what to do.");
        }
    }
}
