using System.Text;

namespace FleetManager.Domain;

/// <summary>
/// Text from outside may hold half of a surrogate pair or U+FFFE, at which <see cref="string.Normalize()"/> throws.
/// </summary>
public static class UnicodeText
{
    /// <summary>
    /// The composed form, in which "ü" is the same however it was written. What is no text becomes U+FFFD.
    /// </summary>
    public static string Compose(string text, NormalizationForm form = NormalizationForm.FormC) =>
        Mend(text).Normalize(form);

    public static bool IsSound(string text) => Mend(text) == text;

    private static string Mend(string text) =>
        Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)).Replace('\uFFFE', '\uFFFD');
}
