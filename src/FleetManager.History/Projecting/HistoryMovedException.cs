namespace FleetManager.History.Projecting;

/// <summary>The history is no longer where its writer left it. That is no damage: a new writer can go on.</summary>
internal sealed class HistoryMovedException() : Exception("Another projection has moved the history on.");
