package org.quantlims.io.internal.read.workbook;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** An iterator made of one method that yields the next element, or null at the end. */
abstract class Lookahead<T> implements Iterator<T> {
    private @Nullable T next;

    abstract @Nullable T fetch();

    @Override
    public final boolean hasNext() {
        if (next == null) {
            next = fetch();
        }
        return next != null;
    }

    @Override
    public final T next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        T element = requireNonNull(next);
        next = null;
        return element;
    }
}
