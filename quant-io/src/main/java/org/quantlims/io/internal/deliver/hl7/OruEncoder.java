package org.quantlims.io.internal.deliver.hl7;

import ca.uhn.hl7v2.DefaultHapiContext;
import ca.uhn.hl7v2.HL7Exception;
import ca.uhn.hl7v2.HapiContext;
import ca.uhn.hl7v2.model.Segment;
import ca.uhn.hl7v2.model.v251.datatype.NM;
import ca.uhn.hl7v2.model.v251.datatype.SN;
import ca.uhn.hl7v2.model.v251.datatype.ST;
import ca.uhn.hl7v2.model.v251.group.ORU_R01_OBSERVATION;
import ca.uhn.hl7v2.model.v251.group.ORU_R01_ORDER_OBSERVATION;
import ca.uhn.hl7v2.model.v251.message.ORU_R01;
import ca.uhn.hl7v2.model.v251.segment.OBX;
import ca.uhn.hl7v2.parser.PipeParser;
import ca.uhn.hl7v2.util.Terser;
import ca.uhn.hl7v2.validation.impl.ValidationContextFactory;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.quantlims.api.delivery.Observation;
import org.quantlims.api.delivery.Observation.Standing;
import org.quantlims.api.delivery.Settings;
import org.quantlims.api.result.Result;
import org.quantlims.io.internal.deliver.kit.Ucum;

/** Writes the results of one sample as an ORU^R01, with an OBR for each order. */
final class OruEncoder {
    private static final String LOCAL = "L";

    private final PipeParser parser;
    private final Ucum ucum;
    private final Hl7Charset charset;
    private final Hl7Times times;
    /** MSH-3 to MSH-6. */
    private final List<String> parties;

    private final String processingId;
    private final String panel;
    private final String codeSystem;
    private final String specimen;
    private final boolean structuredQualifiers;

    OruEncoder(Settings settings, Ucum ucum, Hl7Charset charset, Hl7Times times) {
        this.ucum = ucum;
        this.charset = charset;
        this.times = times;
        parties = List.of(
                charset.text(settings, "sendingApplication", "QUANT"),
                charset.text(settings, "sendingFacility", ""),
                charset.text(settings, "receivingApplication", ""),
                charset.text(settings, "receivingFacility", ""));
        processingId = settings.choice("processingId", "P", "T", "D");
        panel = charset.text(settings, "panel", "QUANT");
        codeSystem = charset.text(settings, "codeSystem", LOCAL);
        specimen = charset.text(settings, "specimen", "");
        structuredQualifiers = settings.choice("qualifiers", "SN", "ST").equals("SN");
        HapiContext context = new DefaultHapiContext(ValidationContextFactory.noValidation());
        context.getParserConfiguration().setEscaping(new LiteralEscaping());
        parser = context.getPipeParser();
    }

    String encode(String id, OffsetDateTime time, List<Observation> observations) {
        try {
            ORU_R01 message = new ORU_R01();
            message.setParser(parser);
            header(message.getMSH(), id, time);
            String patient = observations.stream()
                    .filter(observation -> observation.control() == null)
                    .map(Observation::patient)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
            if (patient != null) {
                patient(message.getPATIENT_RESULT().getPATIENT().getPID(), patient);
            }
            List<List<Observation>> orders = byOrder(observations);
            for (int i = 0; i < orders.size(); i++) {
                ORU_R01_ORDER_OBSERVATION order = message.getPATIENT_RESULT().getORDER_OBSERVATION(i);
                Observation first = orders.get(i).get(0);
                // A lone order needs no ORC, and receivers that were set up without one are not to meet it.
                if (orders.size() > 1) {
                    set(order.getORC(), 1, "RE");
                    set(order.getORC(), 2, number(first));
                    set(order.getORC(), 3, first.sample());
                }
                order(order, i + 1, time, orders.get(i));
                specimen(order.getSPECIMEN().getSPM(), first);
            }
            return parser.encode(message);
        } catch (HL7Exception e) {
            throw new IllegalStateException("HAPI refused a field of ORU^R01", e);
        }
    }

    private static List<List<Observation>> byOrder(List<Observation> observations) {
        Map<String, List<Observation>> orders = new LinkedHashMap<>();
        for (Observation observation : observations) {
            orders.computeIfAbsent(number(observation), any -> new ArrayList<>())
                    .add(observation);
        }
        return List.copyOf(orders.values());
    }

    private static String number(Observation observation) {
        return Objects.requireNonNullElse(observation.order(), "");
    }

    private void order(
            ORU_R01_ORDER_OBSERVATION order, int position, OffsetDateTime time, List<Observation> observations)
            throws HL7Exception {
        String collected = times.collected(observations);
        set(order.getOBR(), 1, String.valueOf(position));
        set(order.getOBR(), 2, number(observations.get(0)));
        set(order.getOBR(), 3, observations.get(0).sample());
        set(order.getOBR(), 4, panel, "", LOCAL);
        set(order.getOBR(), 7, collected.isEmpty() ? times.unknown() : collected);
        set(order.getOBR(), 22, Hl7Times.WITH_OFFSET.format(time));
        set(order.getOBR(), 25, overall(observations));
        for (int i = 0; i < observations.size(); i++) {
            observation(order.getOBSERVATION(i), i + 1, observations.get(i));
            set(order.getOBSERVATION(i).getOBX(), 14, collected);
        }
    }

    private void specimen(Segment spm, Observation observation) throws HL7Exception {
        set(spm, 1, "1");
        set(spm, 2, "", Objects.requireNonNullElse(observation.control(), observation.sample()));
        if (specimen.isEmpty()) {
            // SPM-4 is required, and a CWE field says that its value is missing with a code of table 0353.
            set(spm, 4, "U", "Unknown", "HL70353");
        } else {
            set(spm, 4, specimen, "", "HL70487");
        }
        if (observation.control() != null) {
            set(spm, 11, "Q", "Control specimen", "HL70369");
        }
    }

    private static void patient(Segment pid, String id) throws HL7Exception {
        set(pid, 1, "1");
        set(pid, 3, id);
        // PID-5 is required. The name type U says that no name is given.
        set(pid, 5, "", "", "", "", "", "", "U");
    }

    private void header(Segment msh, String id, OffsetDateTime time) throws HL7Exception {
        set(msh, 1, "|");
        set(msh, 2, "^~\\&");
        for (int i = 0; i < parties.size(); i++) {
            set(msh, 3 + i, parties.get(i).split("\\^", 3));
        }
        set(msh, 7, Hl7Times.WITH_OFFSET.format(time));
        set(msh, 9, "ORU", "R01", "ORU_R01");
        set(msh, 10, id);
        set(msh, 11, processingId);
        set(msh, 12, "2.5.1");
        set(msh, 18, charset.name());
    }

    private void observation(ORU_R01_OBSERVATION group, int position, Observation observation) throws HL7Exception {
        OBX obx = group.getOBX();
        set(obx, 1, String.valueOf(position));
        // The code says which test it is, so a name that cannot be written is left out.
        set(
                obx,
                3,
                observation.code(),
                charset.carries(observation.analyte()) ? observation.analyte() : "",
                codeSystem);
        value(obx, observation);
        String unit = observation.unit() == null ? null : ucum.code(observation.unit());
        if (unit != null) {
            set(obx, 6, unit, "", "UCUM");
        }
        set(obx, 11, observation.withdrawn() ? "W" : status(observation.standing()));
        if (observation.technique() != null) {
            set(obx, 17, method(observation.technique()));
        }
        if (observation.acquired() != null) {
            set(obx, 19, times.format(observation.acquired()));
        }
        List<String> notes = notes(observation, unit == null ? "" : " " + unit);
        for (int i = 0; i < notes.size(); i++) {
            set(group.getNTE(i), 1, String.valueOf(i + 1));
            set(group.getNTE(i), 3, notes.get(i));
        }
    }

    private void value(OBX obx, Observation observation) throws HL7Exception {
        Result.Qualifier qualifier = observation.qualifier();
        if (qualifier != null && structuredQualifiers) {
            obx.getObservationValue(0).setData(new SN(obx.getMessage()));
            set(obx, 5, qualifier.symbol(), observation.number().toPlainString());
        } else {
            obx.getObservationValue(0).setData(qualifier == null ? new NM(obx.getMessage()) : new ST(obx.getMessage()));
            set(obx, 5, observation.text());
        }
        set(obx, 2, obx.getObservationValue(0).getData().getName());
        if (qualifier != null) {
            set(obx, 8, qualifier.symbol());
        }
    }

    private static List<String> notes(Observation observation, String unit) {
        List<String> notes = new ArrayList<>();
        if (observation.uncertainty() != null && observation.coverageFactor() != null) {
            notes.add("U = " + observation.uncertainty().toPlainString() + unit + " (k="
                    + observation.coverageFactor().toPlainString() + ")");
        } else if (observation.low() != null && observation.high() != null) {
            notes.add("Interval " + observation.low().toPlainString() + " to "
                    + observation.high().toPlainString() + unit);
        }
        // A flag's message may quote an estimate or name another sample, so only its code leaves.
        observation.flags().forEach(flag -> notes.add(flag.severity().key() + ": " + flag.code()));
        return notes;
    }

    private static String[] method(Result.Technique technique) {
        return switch (technique) {
            case ADDITION -> new String[] {"SA", "Standard addition", LOCAL};
            case CALIBRATION -> new String[] {"CAL", "Calibration curve", LOCAL};
            case RATIO -> new String[] {"RATIO", "Ratio", LOCAL};
            case SUM -> new String[] {"SUM", "Sum", LOCAL};
        };
    }

    /** Returns OBR-25. A preliminary result is held too, so beside a correction the report is not complete. */
    private static String overall(List<Observation> observations) {
        List<Standing> all = observations.stream().map(Observation::standing).toList();
        boolean corrected = all.contains(Standing.CORRECTED);
        boolean preliminary = all.contains(Standing.PRELIMINARY);
        if (observations.get(0).partial() || (corrected && preliminary)) {
            return "A";
        }
        return status(corrected ? Standing.CORRECTED : preliminary ? Standing.PRELIMINARY : Standing.FINAL);
    }

    private static String status(Standing standing) {
        return switch (standing) {
            case FINAL -> "F";
            case PRELIMINARY -> "P";
            case CORRECTED -> "C";
        };
    }

    private static void set(Segment segment, int field, String... components) throws HL7Exception {
        for (int i = 0; i < components.length; i++) {
            Terser.set(segment, field, 0, i + 1, 1, components[i]);
        }
    }
}
