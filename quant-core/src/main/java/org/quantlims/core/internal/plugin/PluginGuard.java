package org.quantlims.core.internal.plugin;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.Source;
import org.quantlims.api.text.Printable;

/**
 * Stands between the host and an object of another party's plugin. During a call the context class loader is the
 * plugin's, and whatever the SPI does not allow it to throw or return becomes a fault that names the plugin.
 */
final class PluginGuard implements InvocationHandler {
    private final Object target;
    private final ClassLoader loader;
    private final String label;

    private PluginGuard(Object target, ClassLoader loader, String label) {
        this.target = target;
        this.loader = loader;
        this.label = label;
    }

    static <T> T of(Class<T> type, Object target, ClassLoader loader, String label) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, new PluginGuard(target, loader, label)));
    }

    /** Returns what the plugin threw, if this is a guard's fault, and otherwise the failure itself. */
    static Throwable unwrap(Throwable failure) {
        return failure.getCause() instanceof Stray stray ? requireNonNull(stray.getCause()) : failure;
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
        if (method.getDeclaringClass() == Object.class) {
            return method.getName().equals("equals")
                    ? Boolean.valueOf(proxy == requireNonNull(arguments)[0])
                    : method.invoke(this);
        }
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        thread.setContextClassLoader(loader);
        try {
            return checked(method.invoke(target, arguments), method, arguments);
        } catch (InvocationTargetException e) {
            Throwable thrown = requireNonNull(e.getCause());
            throw isAllowed(thrown, method) ? thrown : fault(thrown, arguments);
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    private @Nullable Object checked(@Nullable Object result, Method method, Object @Nullable [] arguments) {
        Class<?> type = method.getReturnType();
        if (result == null) {
            if (type == void.class || method.getAnnotatedReturnType().isAnnotationPresent(Nullable.class)) {
                return null;
            }
            throw fault(new NullPointerException(method.getName() + "() returned null"), arguments);
        }
        return type.isInterface() && !type.isSealed() && type.getName().startsWith("org.quantlims.api.")
                ? of(type, result, loader, label)
                : result;
    }

    private static boolean isAllowed(Throwable thrown, Method method) {
        return thrown instanceof QuantException
                || thrown instanceof OutOfMemoryError
                || Arrays.stream(method.getExceptionTypes()).anyMatch(declared -> declared.isInstance(thrown));
    }

    private QuantException fault(Throwable thrown, Object @Nullable [] arguments) {
        String where = arguments != null && arguments[0] instanceof Source source
                ? source.name()
                : target.getClass().getName();
        return QuantException.outside(
                where,
                label + " failed (" + Printable.failure(thrown) + ")",
                "Report it to the plugin's author, with the log or the verbose output",
                new Stray(thrown));
    }

    /** Marks a cause as what a plugin threw. */
    private static final class Stray extends Exception {
        private static final long serialVersionUID = 1L;

        Stray(Throwable cause) {
            super("thrown by a plugin", cause, false, false);
        }
    }
}
