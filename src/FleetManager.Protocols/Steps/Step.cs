using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace FleetManager.Protocols.Steps;

/// <summary>
/// Something that a protocol can <c>await</c> and stay a state machine without I/O. Unlike a task it knows no threads:
/// completing it runs whoever awaits it, there and then, up to that one's next <c>await</c>. So a handshake reads from
/// top to bottom, and still moves only when the protocol is given bytes or the time.
/// </summary>
[AsyncMethodBuilder(typeof(StepBuilder))]
public class Step : INotifyCompletion
{
    private Action? _next;
    private ExceptionDispatchInfo? _failure;

    public bool IsCompleted { get; private set; }

    public Step GetAwaiter() => this;

    public void GetResult() => _failure?.Throw();

    /// <summary>A step has one awaiter at most.</summary>
    public void OnCompleted(Action continuation)
    {
        if (IsCompleted)
        {
            continuation();
        }
        else
        {
            _next = continuation;
        }
    }

    internal void Complete()
    {
        IsCompleted = true;
        var next = _next;
        _next = null;
        next?.Invoke();
    }

    internal void Fail(Exception failure)
    {
        _failure = ExceptionDispatchInfo.Capture(failure);
        Complete();
    }
}

/// <summary>A <see cref="Step"/> with a result.</summary>
[AsyncMethodBuilder(typeof(StepBuilder<>))]
public sealed class Step<T> : Step
{
    private T _result = default!;

    public new Step<T> GetAwaiter() => this;

    public new T GetResult()
    {
        base.GetResult();
        return _result;
    }

    internal void Complete(T result)
    {
        _result = result;
        Complete();
    }
}
