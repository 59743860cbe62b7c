using System.CommandLine;

var root = new RootCommand("Runs a production line's RFID readers and keeps the history of what they saw.");
return await root.Parse(args).InvokeAsync();
