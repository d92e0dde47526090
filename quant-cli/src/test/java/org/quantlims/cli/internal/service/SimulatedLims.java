package org.quantlims.cli.internal.service;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.quantlims.api.delivery.Answer;
import org.quantlims.api.delivery.Delivery;
import org.quantlims.api.delivery.Observation;

/**
 * A real delivery's own messages, HL7 or a drop folder's rows, read in memory. HL7 is read by two kinds of receiver at
 * once: one that changes only the results in a message, and one that replaces the sample's whole report.
 */
final class SimulatedLims implements Delivery {
    enum Weather {
        UP,
        DOWN,
        REFUSES,
        BUSY,
        LOSES_ANSWERS
    }

    /** One result of a message. Its status is a letter of OBX-11. */
    record Reading(Lab.Value value, String status, boolean isNew) {}

    final String name;

    /** By sample and analyte. */
    final Map<List<String>, String> merged = new HashMap<>();

    final Map<List<String>, String> replaced = new HashMap<>();

    /** The samples and analytes whose value is marked as preliminary. */
    final Set<List<String>> preliminary = new HashSet<>();

    /** OBR-25 by sample. */
    final Map<String, String> reports = new HashMap<>();

    volatile Weather weather = Weather.UP;
    private final List<Reading> readings = new ArrayList<>();
    private final Delivery real;

    SimulatedLims(String name, Delivery real) {
        this.name = name;
        this.real = real;
    }

    /** Returns what it has read since this was last asked. */
    List<Reading> takeReadings() {
        List<Reading> taken = List.copyOf(readings);
        readings.clear();
        return taken;
    }

    /** Stores a value, as a message or a person does; null removes one. */
    void enter(List<String> slot, String text) {
        merged.put(slot, text);
        replaced.put(slot, text);
        preliminary.remove(slot);
    }

    /** Returns a result without its unit or trailing zeros. */
    static String plain(String shown) {
        return shown == null ? null : shown.split(" ")[0].replace("^", "").replaceFirst("\\.0*$", "");
    }

    @Override
    public Answer send(String id, byte[] bytes) throws IOException {
        switch (weather) {
            case DOWN -> {
                return Answer.of(Answer.Kind.UNREACHABLE, "down");
            }
            case REFUSES -> {
                return Answer.of(Answer.Kind.REFUSED, "unknown order");
            }
            case BUSY -> {
                return Answer.of(Answer.Kind.DEFERRED, "busy");
            }
            default -> file(new String(bytes, StandardCharsets.UTF_8));
        }
        if (weather == Weather.LOSES_ANSWERS) {
            throw new IOException("no answer");
        }
        return Answer.of(Answer.Kind.ACCEPTED, "taken");
    }

    private void file(String message) {
        if (message.startsWith("MSH")) {
            fileReport(message.lines().map(line -> line.split("\\|", -1)).toList());
            return;
        }
        for (String line : message.lines().skip(1).toList()) {
            String[] row = line.split(",", -1);
            read(
                    new Lab.Value(row[0], row[1].equals("CORT") ? "cortisol" : "cortisone", plain(row[2])),
                    row[4].substring(0, 1).toUpperCase(Locale.ROOT));
        }
    }

    private void fileReport(List<String[]> segments) {
        String sample = segments.get(1)[3];
        reports.put(sample, segments.get(1)[25]);
        replaced.keySet().removeIf(slot -> slot.get(0).equals(sample));
        for (String[] obx : segments) {
            if (obx[0].equals("OBX")) {
                read(new Lab.Value(sample, obx[3].split("\\^")[1], plain(obx[5])), obx[11]);
            }
        }
    }

    private void read(Lab.Value value, String status) {
        boolean withdrawn = status.equals("W");
        readings.add(new Reading(value, status, !withdrawn && !value.text().equals(merged.get(value.slot()))));
        enter(value.slot(), withdrawn ? null : value.text());
        if (status.equals("P")) {
            preliminary.add(value.slot());
        }
    }

    @Override
    public String address() {
        return real.address();
    }

    @Override
    public boolean carriesQualifiers() {
        return real.carriesQualifiers();
    }

    @Override
    public boolean carries(Observation.Standing standing) {
        return real.carries(standing);
    }

    @Override
    public boolean carriesWithdrawals() {
        return real.carriesWithdrawals();
    }

    @Override
    public boolean reportsWholeSamples() {
        return real.reportsWholeSamples();
    }

    @Override
    public List<List<Observation>> split(List<Observation> observations) {
        return real.split(observations);
    }

    @Override
    public byte[] prepare(String id, OffsetDateTime time, List<Observation> observations) {
        return real.prepare(id, time, observations);
    }
}
