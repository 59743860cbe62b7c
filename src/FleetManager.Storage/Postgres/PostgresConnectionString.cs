using System.Data.Common;
using Npgsql;

namespace FleetManager.Storage.Postgres;

/// <summary>Judges a connection string that a user gave. No problem quotes anything that may be a password.</summary>
public static class PostgresConnectionString
{
    public const string Example = "Host=db.example.com;Database=fleet;Username=fleet;Password=...";

    public const string Remedy = $"Write it as in \"{Example}\", and put a value with a ';' in single quotes.";

    /// <returns>Null if it will do.</returns>
    public static string? FindProblem(string text)
    {
        if (text.Any(char.IsControl))
        {
            return "it holds a control character";
        }

        if (text.Split("://") is ["postgres" or "postgresql" or "jdbc:postgresql", _, ..])
        {
            return "it is a URI, and not a list of keys and values";
        }

        try
        {
            return FindProblem(new NpgsqlConnectionStringBuilder(text));
        }
        catch (Exception e) when (IsRefusal(e))
        {
            return FindRefusedKey(text) is { } key
                ? $"PostgreSQL has no key '{key}', or its value is not valid"
                : "not a PostgreSQL connection string";
        }
    }

    private static string? FindProblem(NpgsqlConnectionStringBuilder parts) => parts switch
    {
        { Host: null or "" } => "it has no Host",
        { Database: null or "" } => "it has no Database",
        { Host: var host } when host.Contains(',') => "it has several hosts, and only one is supported",
        { Host: var host, Database: var name } when $"{host} {name}".Contains('=') =>
            "a ';' is missing between two keys",
        { Username: { } user } when user.Contains('=') => "a ';' is missing between two keys",
        { SearchPath: { } path } when path.Contains('=') => "a ';' is missing between two keys",
        { Port: > ushort.MaxValue } => "its Port is not from 1 to 65535",
        { Multiplexing: true } => "Multiplexing cannot be used, since locks belong to a session",
        _ => null,
    };

    /// <summary>What follows a password may be the rest of it, so only the keys before it are named.</summary>
    private static string? FindRefusedKey(string text)
    {
        foreach (var pair in text.Split(';'))
        {
            if (pair.Split('=') is not [var key, _] || !key.All(each => char.IsAsciiLetter(each) || each == ' '))
            {
                return null;
            }

            try
            {
                if (new NpgsqlConnectionStringBuilder(pair) is not { Password: null, SslPassword: null })
                {
                    return null;
                }
            }
            catch (Exception e) when (IsRefusal(e))
            {
                return IsWellFormed(pair) ? key.Trim() : null;
            }
        }

        return null;
    }

    private static bool IsWellFormed(string pair)
    {
        try
        {
            return new DbConnectionStringBuilder { ConnectionString = pair }.Count == 1;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    private static bool IsRefusal(Exception e) =>
        e is ArgumentException or FormatException or OverflowException or KeyNotFoundException;
}
