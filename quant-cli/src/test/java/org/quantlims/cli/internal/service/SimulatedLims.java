package org.quantlims.cli.internal.service;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.quantlims.api.delivery.Answer;
import org.quantlims.api.delivery.Delivery;
import org.quantlims.api.delivery.Observation;

/**
 * The HL7 delivery's own messages, read in memory by two kinds of receiver: one that changes only the results in a message,
 * and one that replaces the sample's whole report.
 */
final class SimulatedLims implements Delivery {
    enum Weather {
        UP,
        DOWN,
        REFUSES,
        BUSY,
        LOSES_ANSWERS
    }

    /** By sample and analyte. */
    final Map<List<String>, String> merged = new HashMap<>();

    final Map<List<String>, String> replaced = new HashMap<>();

    /** OBR-25 by sample. */
    final Map<String, String> reports = new HashMap<>();

    final List<String> log = new ArrayList<>();
    volatile Weather weather = Weather.UP;
    private final Delivery hl7;

    SimulatedLims(Delivery hl7) {
        this.hl7 = hl7;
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
        List<String[]> segments =
                message.lines().map(line -> line.split("\\|", -1)).toList();
        String sample = segments.get(1)[3];
        reports.put(sample, segments.get(1)[25]);
        replaced.keySet().removeIf(slot -> slot.get(0).equals(sample));
        for (String[] obx : segments) {
            if (obx[0].equals("OBX")) {
                List<String> slot = List.of(sample, obx[3].split("\\^")[1]);
                String value = obx[11].equals("W") ? null : plain(obx[5]);
                merged.put(slot, value);
                replaced.put(slot, value);
                log.add("    the LIMS reads " + slot + " " + obx[5] + " " + obx[11] + " in " + segments.get(0)[9]);
            }
        }
    }

    @Override
    public String address() {
        return hl7.address();
    }

    @Override
    public boolean carriesQualifiers() {
        return hl7.carriesQualifiers();
    }

    @Override
    public boolean carries(Observation.Standing standing) {
        return hl7.carries(standing);
    }

    @Override
    public boolean carriesWithdrawals() {
        return hl7.carriesWithdrawals();
    }

    @Override
    public boolean reportsWholeSamples() {
        return hl7.reportsWholeSamples();
    }

    @Override
    public byte[] prepare(String id, OffsetDateTime time, List<Observation> observations) {
        return hl7.prepare(id, time, observations);
    }
}
