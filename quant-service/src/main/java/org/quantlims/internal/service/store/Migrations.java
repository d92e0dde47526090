package org.quantlims.internal.service.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;

/** Brings a database up to date with the numbered SQL files beside this class. A released file is never edited. */
final class Migrations {
    private Migrations() {}

    static boolean areDue(Handle sql, Path database) throws IOException {
        int version = version(sql);
        if (version > 0 && script(version) == null) {
            throw QuantException.input(database.toString(), "a newer Quant wrote this database", "Run that one");
        }
        return script(version + 1) != null;
    }

    /** Runs the files that the database lacks. Call it within a transaction. */
    static void apply(Handle sql) throws IOException {
        for (int next = version(sql) + 1; ; next++) {
            String script = script(next);
            if (script == null) {
                return;
            }
            sql.createScript(script).executeAsSeparateStatements();
            sql.execute("PRAGMA user_version = " + next);
        }
    }

    static int version(Handle sql) {
        return sql.select("PRAGMA user_version").mapTo(Integer.class).one();
    }

    private static @Nullable String script(int number) throws IOException {
        try (InputStream in = Migrations.class.getResourceAsStream(String.format(Locale.ROOT, "%03d.sql", number))) {
            return in == null ? null : new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
