package org.shapeletmil.cli;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Until it is closed, the first Ctrl-C only asks the work to stop, and the second ends the process.
 *
 * <p>A shutdown hook cannot do this, because Java is deaf to signals while hooks run. {@code
 * sun.misc.Signal} can. It is called by reflection, as the compiler's warning about it cannot be
 * suppressed; a Java without it just stops at the first Ctrl-C.
 */
final class CtrlC implements AutoCloseable {
  /** The shell's status for a process that was interrupted. */
  static final int STATUS = 130;

  /** Tools such as timeout signal a process and then its group, which is one request. */
  private static final long ECHO_NANOS = Duration.ofMillis(50).toNanos();

  private final Runnable onFirst;
  private final AtomicReference<@Nullable Long> firstAt = new AtomicReference<>();
  private Optional<Object> replaced = Optional.empty();

  CtrlC(Runnable onFirst) {
    this.onFirst = onFirst;
  }

  /** Takes Ctrl-C over. */
  void listen() {
    // Signal calls nothing on its handler but the handler's one method.
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          onSignal();
          return null;
        };
    replaced =
        install(
            type ->
                Proxy.newProxyInstance(
                    CtrlC.class.getClassLoader(), new Class<?>[] {type}, handler));
  }

  boolean wasPressed() {
    return firstAt.get() != null;
  }

  @Override
  public void close() {
    replaced = replaced.flatMap(previous -> install(type -> previous));
  }

  private void onSignal() {
    long now = System.nanoTime();
    Long first = firstAt.compareAndExchange(null, now);
    if (first == null) {
      onFirst.run();
    } else if (now - first > ECHO_NANOS) {
      Runtime.getRuntime().exit(STATUS);
    }
  }

  /** Installs the handler that is made for the handlers' type, and returns the one before it. */
  private static Optional<Object> install(Function<Class<?>, Object> handler) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> type = Class.forName("sun.misc.SignalHandler");
      Object interrupt = signal.getConstructor(String.class).newInstance("INT");
      return Optional.ofNullable(
          signal.getMethod("handle", signal, type).invoke(null, interrupt, handler.apply(type)));
    } catch (ReflectiveOperationException unavailable) {
      return Optional.empty();
    }
  }
}
