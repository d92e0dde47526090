package org.quantlims.cli.internal.service;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A simulated lab's week, with what its people mean. It knows nothing of the service's rules. Every measurement has a value
 * of its own, so a value says which vial it came from.
 */
final class Lab {
    static final List<String> ANALYTES = List.of("cortisol", "cortisone");

    final List<Run> runs = new ArrayList<>();

    /** For each sample, the latest run whose result was given and then taken back. */
    private final Map<String, Integer> takenBack = new HashMap<>();

    private final Random random;
    private final boolean timed;
    private final List<Integer> values =
            IntStream.range(15, 195).boxed().collect(Collectors.toCollection(ArrayList::new));
    private int samples;

    /** A result as people speak of it: with no unit or trailing zeros. */
    record Value(String sample, String analyte, String text) {
        List<String> slot() {
            return List.of(sample, analyte);
        }

        @Override
        public String toString() {
            return sample + " " + analyte + " " + text;
        }
    }

    /** A vial's values, one for each analyte. In a diluted one the second is below the range. */
    record Vial(List<Integer> values, int dilution) {
        String result(int analyte, int factor) {
            int value = values.get(analyte);
            return (value < 10 ? "<" : value > 200 ? ">" : "") + Math.max(10, Math.min(200, value)) * dilution * factor;
        }
    }

    /** Who is in which vial, with an empty name for an excluded one; whether the curve is thrown out; and which vial, if
     * any, was diluted a thousand times more than the export says. */
    record Sheet(List<String> names, boolean failed, int diluted, int version) {
        int factor(int vial) {
            return vial == diluted ? 1000 : 1;
        }

        String text(List<Vial> vials) {
            StringBuilder text = new StringBuilder("injection,sample,exclude,dilution\n");
            for (int i = 0; i < names.size(); i++) {
                text.append(
                        "vial " + i + "," + names.get(i) + "," + (names.get(i).isEmpty() ? "clot" : "") + ","
                                + (i == diluted ? vials.get(i).dilution() * factor(i) : "") + "\n");
            }
            for (int i = 2; failed && i <= 5; i++) {
                text.append("STD-" + i + ",,spoilt,\n");
            }
            return text + "\n".repeat(version);
        }
    }

    /** One sequence on the instrument. */
    final class Run {
        final String name = random.nextInt(3) > 0 ? "run" : "run-" + runs.size();
        final List<Vial> vials = new ArrayList<>();
        final List<Sheet> dropped = new ArrayList<>();
        private final int day = runs.size();

        /** The sheet that a person last gave for it; null before the first. */
        Sheet told;

        /** The batch that this sheet was dropped for, or edited in. */
        long batch;

        boolean edited;
        private final List<Sheet> sheets = new ArrayList<>();

        String export() {
            StringBuilder text = new StringBuilder("injection,sample,analyte,role,conc,area,dilution,acquired\n");
            for (int analyte = 0; analyte < 2; analyte++) {
                for (String line : Site.CURVE.lines().skip(1).toList()) {
                    text.append(line.substring(0, 6) + line.replace("cortisol", ANALYTES.get(analyte)) + ",,"
                            + time(line.charAt(4) - '0') + "\n");
                }
                for (int i = 0; i < vials.size(); i++) {
                    text.append("vial " + i + ",vial " + i + "," + ANALYTES.get(analyte) + ",unknown,,"
                            + area(i, analyte) + ","
                            + vials.get(i).dilution() + "," + time(10 + i) + "\n");
                }
            }
            return text.toString();
        }

        boolean gives(String sample) {
            return told != null && !told.failed() && told.names().contains(sample);
        }

        String result(String sample, String analyte) {
            int vial = told.names().indexOf(sample);
            return vials.get(vial).result(ANALYTES.indexOf(analyte), told.factor(vial));
        }

        /** Returns all that its sheet now gives. */
        List<Value> values() {
            return samples().stream()
                    .filter(this::gives)
                    .flatMap(sample ->
                            ANALYTES.stream().map(analyte -> new Value(sample, analyte, result(sample, analyte))))
                    .toList();
        }

        /** No two peaks have the same area, even below the range. */
        private int area(int vial, int analyte) {
            int value = vials.get(vial).values().get(analyte);
            return 1000 * value + (value < 10 ? 10 * day + vial : 0);
        }

        private String time(int minute) {
            return timed
                    ? LocalDateTime.of(2026, 3, 2, 8, minute).plusHours(day).toString()
                    : "";
        }

        /** Notes that a person has given this sheet with this export. */
        void tell(Sheet sheet) {
            for (int i = 0; told != null && i < vials.size(); i++) {
                if (sheet.failed() || !sheet.names().get(i).equals(told.names().get(i))) {
                    takenBack.merge(told.names().get(i), day, Math::max);
                }
            }
            told = sheet;
            sheets.add(sheet);
        }
    }

    Lab(Random random) {
        this.random = random;
        this.timed = random.nextBoolean();
        Collections.shuffle(values, random);
    }

    /** Runs some new samples and some old ones, and returns the sheet for them. */
    Sheet measure() {
        Run run = new Run();
        List<String> names = new ArrayList<>();
        for (int i = 1 + random.nextInt(3); i > 0; i--) {
            boolean again = samples > 0 && random.nextInt(3) == 0;
            String name = "S" + (again ? 1 + random.nextInt(samples) : ++samples);
            if (!names.contains(name)) {
                names.add(name);
                run.vials.add(
                        again && random.nextBoolean()
                                ? new Vial(List.of(value(), 2), 20)
                                : new Vial(List.of(random.nextInt(8) == 0 ? 500 + value() : value(), value()), 1));
            }
        }
        runs.add(run);
        return new Sheet(names, false, -1, 0);
    }

    private int value() {
        return values.remove(values.size() - 1);
    }

    /** Returns a run's sheet with two vials swapped, one excluded or renamed, or the curve thrown out or restored. */
    Sheet corrected(Run run) {
        List<String> names = new ArrayList<>(run.told.names());
        int vial = random.nextInt(names.size());
        int kind = random.nextInt(5);
        String other = "S" + (1 + random.nextInt(samples));
        switch (kind) {
            case 0 -> Collections.swap(names, vial, (vial + 1) % names.size());
            case 1 -> names.set(vial, "");
            case 2 -> names.set(vial, "S" + ++samples);
            case 3 -> names.set(vial, names.contains(other) ? names.get(vial) : other);
            default -> {}
        }
        return new Sheet(names, kind == 4 && !run.told.failed(), run.told.diluted(), run.sheets.size());
    }

    /** Returns a run's sheet corrected, with another dilution, or as it was before its last change. */
    Sheet edited(Run run) {
        Sheet now = run.told;
        return switch (random.nextInt(4)) {
            case 0 ->
                new Sheet(now.names(), now.failed(), random.nextInt(now.names().size()), run.sheets.size());
            case 1 -> run.sheets.get(Math.max(0, run.sheets.size() - 2));
            default -> corrected(run);
        };
    }

    List<String> samples() {
        return IntStream.rangeClosed(1, samples)
                .mapToObj(number -> "S" + number)
                .toList();
    }

    /** Returns the results that the sheets now give for a sample, oldest first. */
    List<String> results(String sample, String analyte) {
        return runs.stream()
                .filter(run -> run.gives(sample))
                .map(run -> run.result(sample, analyte))
                .toList();
    }

    /** Returns the latest value; or, if there are only bounds, the latest of those; null if there is nothing. */
    String meant(String sample, String analyte) {
        return results(sample, analyte).stream()
                .reduce((older, newer) -> isBound(newer) && !isBound(older) ? older : newer)
                .orElse(null);
    }

    static boolean isBound(String result) {
        return !Character.isDigit(result.charAt(0));
    }

    /** Once a sample's latest result has been taken back, nobody has said which of the earlier ones is meant, if any. */
    boolean leavesOpen(String sample, String analyte) {
        String meant = meant(sample, analyte);
        return runs.stream()
                .skip(Math.max(0, takenBack.getOrDefault(sample, -1)))
                .noneMatch(
                        run -> run.gives(sample) && run.result(sample, analyte).equals(meant));
    }
}
