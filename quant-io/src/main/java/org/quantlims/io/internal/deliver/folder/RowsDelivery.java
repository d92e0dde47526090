package org.quantlims.io.internal.deliver.folder;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.delivery.Answer;
import org.quantlims.api.delivery.Delivery;
import org.quantlims.api.delivery.Observation;
import org.quantlims.api.delivery.Settings;
import org.quantlims.api.result.Flag;

/** One file a batch and one row a result, in the columns that the configuration names. */
final class RowsDelivery implements Delivery {
    private static final String[] FIELDS =
            Arrays.stream(Field.values()).map(Field::key).toArray(String[]::new);

    private final DropFolder folder;
    private final Map<String, Field> columns = new LinkedHashMap<>();
    private final String delimiter;
    private final String lineEnd;
    private final Charset encoding;

    private enum Field {
        SAMPLE,
        CODE,
        ANALYTE,
        RESULT,
        NUMBER,
        QUALIFIER,
        UNIT,
        STATUS,
        LOW,
        HIGH,
        UNCERTAINTY,
        FLAGS,
        ORDER,
        PATIENT,
        COLLECTED,
        DATE,
        MESSAGE;

        String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    RowsDelivery(Settings settings) {
        folder = new DropFolder(settings.path("path"), marker(settings));
        delimiter = settings.choice("delimiter", ",", ";", "|", "tab").replace("tab", "\t");
        lineEnd = settings.choice("lineEnd", "lf", "crlf").equals("lf") ? "\n" : "\r\n";
        encoding = encoding(settings);
        Settings named = settings.section("columns");
        for (String header : named.keys()) {
            columns.put(header, Field.valueOf(named.choice(header, FIELDS).toUpperCase(Locale.ROOT)));
            if (!encoding.newEncoder().canEncode(header)) {
                throw named.error(header, encoding + " cannot spell this header", "Change it, or the encoding");
            }
        }
        if (columns.isEmpty()) {
            columns.put("Sample ID", Field.SAMPLE);
            columns.put("Test", Field.CODE);
            columns.put("Result", Field.RESULT);
            columns.put("Unit", Field.UNIT);
            columns.put("Status", Field.STATUS);
        }
        if (!has(Field.SAMPLE)
                || !(has(Field.CODE) || has(Field.ANALYTE))
                || !(has(Field.RESULT) || has(Field.NUMBER))) {
            throw settings.error(
                    "columns", "these do not make a result", "Include sample, code or analyte, and result or number");
        }
    }

    private static String marker(Settings settings) {
        String marker = settings.text("marker", "");
        boolean plain = marker.matches("[\\w.-]*\\{name}[\\w.-]*") && !marker.equals(DropFolder.NAME);
        if (!marker.isEmpty() && !plain) {
            throw settings.error(
                    "marker",
                    QuantException.quote(marker) + " is not a marker's name",
                    "Add letters, digits, dots or hyphens to {name}, as in \"{name}.done\"");
        }
        return marker;
    }

    private static Charset encoding(Settings settings) {
        String name = settings.text("encoding", "UTF-8");
        return Charset.availableCharsets().values().stream()
                .filter(charset -> charset.name().equalsIgnoreCase(name)
                        || charset.aliases().stream().anyMatch(name::equalsIgnoreCase))
                .filter(Charset::canEncode)
                .findFirst()
                .orElseThrow(() -> settings.error(
                        "encoding",
                        QuantException.quote(name) + " is not known",
                        "Write one such as UTF-8 or windows-1251"));
    }

    private boolean has(Field field) {
        return columns.containsValue(field);
    }

    @Override
    public String address() {
        return folder.address();
    }

    @Override
    public boolean carriesQualifiers() {
        return !has(Field.NUMBER) || has(Field.QUALIFIER);
    }

    @Override
    public boolean carries(Observation.Standing standing) {
        return standing == Observation.Standing.FINAL || has(Field.STATUS);
    }

    @Override
    public @Nullable String objection(Observation observation) {
        for (Field field : columns.values()) {
            String cell = cell(field, observation, "", OffsetDateTime.MIN);
            if (!encoding.newEncoder().canEncode(cell)) {
                return encoding + " cannot spell " + QuantException.quote(cell);
            }
            if (DropFolder.objection(cell) != null) {
                return DropFolder.objection(cell);
            }
        }
        return null;
    }

    @Override
    public List<List<Observation>> split(List<Observation> observations) {
        return List.of(observations);
    }

    @Override
    public byte[] prepare(String id, OffsetDateTime time, List<Observation> observations) {
        StringBuilder text = new StringBuilder(line(columns.keySet().stream()));
        for (Observation observation : observations) {
            text.append(line(columns.values().stream().map(field -> cell(field, observation, id, time))));
        }
        return text.toString().getBytes(encoding);
    }

    @Override
    public Answer send(String id, byte[] bytes) throws IOException {
        return folder.drop(id, bytes);
    }

    private static String cell(Field field, Observation observation, String id, OffsetDateTime time) {
        return switch (field) {
            case SAMPLE -> observation.sample();
            case CODE -> observation.code();
            case ANALYTE -> observation.analyte();
            case RESULT -> observation.text();
            case NUMBER -> plain(observation.number());
            case QUALIFIER ->
                observation.qualifier() == null ? "" : observation.qualifier().symbol();
            case UNIT -> Objects.requireNonNullElse(observation.unit(), "");
            case STATUS -> observation.standing().name().toLowerCase(Locale.ROOT);
            case LOW -> plain(observation.low());
            case HIGH -> plain(observation.high());
            case UNCERTAINTY -> plain(observation.uncertainty());
            case FLAGS -> observation.flags().stream().map(Flag::code).collect(Collectors.joining(" "));
            case ORDER -> Objects.requireNonNullElse(observation.order(), "");
            case PATIENT -> Objects.requireNonNullElse(observation.patient(), "");
            case COLLECTED -> Objects.toString(observation.collected(), "");
            case DATE -> time.toLocalDate().toString();
            case MESSAGE -> id;
        };
    }

    private static String plain(@Nullable BigDecimal number) {
        return number == null ? "" : number.toPlainString();
    }

    private String line(Stream<String> cells) {
        return cells.map(this::quoted).collect(Collectors.joining(delimiter, "", lineEnd));
    }

    private String quoted(String cell) {
        boolean plain = !cell.contains(delimiter) && cell.chars().noneMatch(c -> c == '"' || c < ' ');
        return plain ? cell : '"' + cell.replace("\"", "\"\"") + '"';
    }

    @Override
    public String probe() {
        return folder.probe();
    }
}
