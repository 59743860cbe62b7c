using System.Runtime.CompilerServices;

namespace FleetManager.Protocols.Steps;

/// <summary>What the compiler needs in order to build an <c>async</c> method that returns a step.</summary>
public sealed class StepBuilder
{
    private Action? _moveNext;

    public Step Task { get; } = new();

    public static StepBuilder Create() => new();

    public void Start<TMachine>(ref TMachine machine)
        where TMachine : IAsyncStateMachine => machine.MoveNext();

    public void SetStateMachine(IAsyncStateMachine machine) => _moveNext = machine.MoveNext;

    public void SetResult() => Task.Complete();

    public void SetException(Exception failure) => Task.Fail(failure);

    // The first wait moves the method's state to the heap, and every later one goes on with that copy.
    public void AwaitOnCompleted<TAwaiter, TMachine>(ref TAwaiter awaiter, ref TMachine machine)
        where TAwaiter : INotifyCompletion
        where TMachine : IAsyncStateMachine =>
        awaiter.OnCompleted(_moveNext ??= ((IAsyncStateMachine)machine).MoveNext);

    /// <summary>Only tasks come this way, and a protocol that awaited one would go on in another thread.</summary>
    public void AwaitUnsafeOnCompleted<TAwaiter, TMachine>(ref TAwaiter awaiter, ref TMachine machine)
        where TAwaiter : ICriticalNotifyCompletion
        where TMachine : IAsyncStateMachine =>
        throw new InvalidOperationException($"{machine} may await only steps, not {awaiter}.");
}

/// <summary>The same for a step with a result. The compiler does not look for these members in a base class.</summary>
public sealed class StepBuilder<T>
{
    private readonly StepBuilder _waits = new();

    public Step<T> Task { get; } = new();

    public static StepBuilder<T> Create() => new();

    public void Start<TMachine>(ref TMachine machine)
        where TMachine : IAsyncStateMachine => _waits.Start(ref machine);

    public void SetStateMachine(IAsyncStateMachine machine) => _waits.SetStateMachine(machine);

    public void SetResult(T result) => Task.Complete(result);

    public void SetException(Exception failure) => Task.Fail(failure);

    public void AwaitOnCompleted<TAwaiter, TMachine>(ref TAwaiter awaiter, ref TMachine machine)
        where TAwaiter : INotifyCompletion
        where TMachine : IAsyncStateMachine => _waits.AwaitOnCompleted(ref awaiter, ref machine);

    public void AwaitUnsafeOnCompleted<TAwaiter, TMachine>(ref TAwaiter awaiter, ref TMachine machine)
        where TAwaiter : ICriticalNotifyCompletion
        where TMachine : IAsyncStateMachine => _waits.AwaitUnsafeOnCompleted(ref awaiter, ref machine);
}
