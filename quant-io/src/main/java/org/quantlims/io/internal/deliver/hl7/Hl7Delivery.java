package org.quantlims.io.internal.deliver.hl7;

import ca.uhn.hl7v2.HL7Exception;
import ca.uhn.hl7v2.parser.EncodingDetector;
import ca.uhn.hl7v2.preparser.PreParser;
import java.io.IOException;
import java.net.Socket;
import java.security.cert.X509Certificate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.delivery.Answer;
import org.quantlims.api.delivery.Delivery;
import org.quantlims.api.delivery.Observation;
import org.quantlims.api.delivery.Settings;
import org.quantlims.io.internal.deliver.kit.Ucum;

/** Sends one sample a message, and takes only the acknowledgement that names the message. */
final class Hl7Delivery implements Delivery {
    private final Mllp mllp;
    private final Ucum ucum;
    private final Hl7Charset charset;
    private final Hl7Times times;
    private final OruEncoder encoder;
    private final boolean sendsControls;

    Hl7Delivery(Settings settings) {
        mllp = new Mllp(settings);
        ucum = new Ucum(settings.section("ucum"));
        charset = Hl7Charset.of(settings);
        times = new Hl7Times(settings);
        encoder = new OruEncoder(settings, ucum, charset, times);
        sendsControls = settings.choice("controls", "none", "send").equals("send");
    }

    @Override
    public String address() {
        return mllp.address();
    }

    @Override
    public boolean carriesQualifiers() {
        return true;
    }

    @Override
    public boolean carries(Observation.Standing standing) {
        return true;
    }

    @Override
    public boolean carriesWithdrawals() {
        return true;
    }

    @Override
    public boolean reportsWholeSamples() {
        return true;
    }

    @Override
    public boolean sendsControls() {
        return sendsControls;
    }

    @Override
    public @Nullable String objection(Observation observation) {
        String unit = observation.unit();
        if (ucum.objection(unit) != null) {
            return ucum.objection(unit);
        }
        List<String> names = Stream.of(
                        observation.sample(),
                        observation.control(),
                        observation.patient(),
                        observation.order(),
                        observation.code(),
                        unit == null ? null : ucum.code(unit))
                .filter(Objects::nonNull)
                .toList();
        if (names.contains("\"\"")) {
            return "HL7 reads a name of two quotation marks as \"no value\"";
        }
        for (String name : names) {
            if (!charset.carries(name)) {
                return charset.lacks(name);
            }
        }
        return times.lacksRequiredTime(observation)
                ? "it has no time of " + (observation.control() == null ? "collection" : "injection")
                        + ", which this destination requires"
                : null;
    }

    @Override
    public byte[] prepare(String id, OffsetDateTime time, List<Observation> observations) {
        return charset.bytes(encoder.encode(id, time, observations));
    }

    @Override
    public Answer send(String id, byte[] bytes) throws IOException {
        try (Socket socket = new Socket()) {
            Socket connection;
            try {
                connection = mllp.connect(socket);
            } catch (IOException e) {
                return Answer.of(Answer.Kind.UNREACHABLE, "no connection to " + address() + " (" + e + ")");
            }
            return answer(id, new String(mllp.exchange(socket, connection, bytes), charset.charset()));
        }
    }

    private static Answer answer(String id, String reply) throws IOException {
        // HAPI takes anything else for XML, and would fetch the documents that it names.
        if (!reply.strip().startsWith("MSH")) {
            throw new IOException("the answer is not HL7, which starts with MSH: " + QuantException.quote(reply));
        }
        List<String> segments =
                reply.strip().lines().filter(line -> !line.isBlank()).toList();
        String[] fields;
        try {
            String text = String.join("\r", segments) + "\r";
            // HAPI goes on to XML, too, if it does not find the delimiters of pipe encoding.
            EncodingDetector.assertEr7Encoded(text);
            fields = PreParser.getFields(text, "MSA-1", "MSA-2");
        } catch (HL7Exception | RuntimeException e) {
            throw new IOException("the answer is not HL7: " + QuantException.quote(reply), e);
        }
        String said = segments.stream().filter(line -> !line.startsWith("MSH")).collect(Collectors.joining(" "));
        if (!id.equals(fields[1])) {
            throw new IOException("the answer does not name the control id " + id + ": " + said);
        }
        return switch (String.valueOf(fields[0])) {
            case "AA", "CA" -> Answer.of(Answer.Kind.ACCEPTED, said);
            case "AE", "CE" -> Answer.of(Answer.Kind.REFUSED, said);
            case "AR", "CR" -> Answer.of(Answer.Kind.DEFERRED, said);
            default -> throw new IOException("the answer has no known acknowledgement code: " + said);
        };
    }

    @Override
    public String probe() {
        return mllp.probe();
    }

    @Override
    public List<X509Certificate> certificates() {
        return mllp.certificates();
    }
}
