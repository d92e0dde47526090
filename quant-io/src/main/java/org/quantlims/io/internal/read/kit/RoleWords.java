package org.quantlims.io.internal.read.kit;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Role;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.Text;

/** The words for kinds of sample. */
public final class RoleWords {
    private static final Map<String, Role> ROLES = new HashMap<>();

    static {
        roles(Role.ADDITION, "addition", "added", "standardaddition", "добавка", "стандартнаядобавка");
        roles(
                Role.STANDARD,
                "standard",
                "std",
                "cal",
                "calibrator",
                "calibration",
                "calibrationstandard",
                "стандарт",
                "градуировка",
                "калибровка",
                "калибратор",
                "градуировочный");
        roles(Role.UNKNOWN, "unknown", "unk", "sample", "проба", "образец", "неизвестная", "неизвестный");
        roles(Role.QC, "qc", "qualitycontrol", "control", "кк", "контроль", "контролькачества");
        roles(Role.BLANK, "blank", "бланк", "холостая", "холостой", "холостаяпроба");
    }

    private RoleWords() {}

    private static void roles(Role role, String... words) {
        for (String word : words) {
            ROLES.put(word, role);
        }
    }

    /** Returns the role that a cell names; null if it is empty. */
    public static @Nullable Role role(Row row, int column) {
        String text = row.text(column);
        if (text.isEmpty()) {
            return null;
        }
        Role role = role(text);
        if (role == null) {
            throw row.error(column, Text.of("table.notRole"));
        }
        return role;
    }

    /** Returns the role that a text names; null if it names none. */
    public static @Nullable Role role(String text) {
        Role asWritten = ROLES.get(text);
        return asWritten == null ? ROLES.get(HeaderText.key(text)) : asWritten;
    }
}
