package org.quantlims.io.internal.read.kit;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Role;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.read.Text;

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

    /** Returns the role of an export's sample type, or null for a word that no data system is known to use. */
    public static @Nullable Role ofSampleType(String type) {
        String word = type.substring(type.indexOf(':') + 1);
        Role role = switch (HeaderText.key(word)) {
            case "standardcalcpoint" -> Role.STANDARD;
            case "controlqa/qc", "cc", "standardnocalcpoint" -> Role.QC;
            case "doubleblank", "matrixblank", "solvent" -> Role.BLANK;
            case "unknownqa/qc", "analyte", "test", "none", "n/a", "recovery", "responsecheck" -> Role.UNKNOWN;
            default -> word.isBlank() ? Role.UNKNOWN : role(word);
        };
        // An export does not say what was added, so only a sample sheet makes an addition.
        return role == null || role == Role.ADDITION ? byWords(type) : role;
    }

    /** Thermo's programs combine words, as in "Cal Std", "QC Sample" or "Start Bracket". */
    private static @Nullable Role byWords(String type) {
        List<String> words = List.of(type.toLowerCase(Locale.ROOT).split("[ /]"));
        if (!Collections.disjoint(words, List.of("qc", "chk", "check", "validation"))) {
            return Role.QC;
        }
        if (!Collections.disjoint(words, List.of("blank", "solvent", "negative"))) {
            return Role.BLANK;
        }
        if (!Collections.disjoint(words, List.of("cal", "calibrator", "std", "standard", "bracket"))) {
            return Role.STANDARD;
        }
        return Collections.disjoint(words, List.of("unknown", "specimen")) ? null : Role.UNKNOWN;
    }
}
