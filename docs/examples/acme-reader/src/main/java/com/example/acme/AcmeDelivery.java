package com.example.acme;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.OffsetDateTime;
import java.util.List;
import org.quantlims.api.delivery.Answer;
import org.quantlims.api.delivery.Delivery;
import org.quantlims.api.delivery.DeliveryFactory;
import org.quantlims.api.delivery.Observation;
import org.quantlims.api.delivery.Settings;

/** Writes each message into the import folder of an invented LIMS, with a line for each result. */
record AcmeDelivery(Path folder) implements Delivery {
    /** Makes the delivery of an entry with {@code type: acme}. */
    static final class Factory implements DeliveryFactory {
        @Override
        public String id() {
            return "acme";
        }

        @Override
        public Delivery create(Settings settings) {
            return new AcmeDelivery(settings.path("path"));
        }
    }

    @Override
    public String address() {
        return folder.toString();
    }

    @Override
    public String objection(Observation result) {
        if (result.unit() == null) {
            return "the LIMS needs a unit";
        }
        return (result.sample() + result.code() + result.unit()).contains("|") ? "the LIMS takes | for a new column" : null;
    }

    @Override
    public byte[] prepare(String id, OffsetDateTime time, List<Observation> results) {
        StringBuilder lines = new StringBuilder();
        for (Observation result : results) {
            lines.append(String.join("|", result.sample(), result.code(), result.text(), result.unit()) + "\n");
        }
        return lines.toString().getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public Answer send(String id, byte[] bytes) throws IOException {
        // The LIMS never sees half a file, and knows a repeat by its name. After an IOException the service tries again.
        Path unfinished = Files.write(folder.resolve(id + ".tmp"), bytes);
        Files.move(unfinished, folder.resolve(id + ".txt"), StandardCopyOption.ATOMIC_MOVE);
        return Answer.of(Answer.Kind.ACCEPTED, "written as " + id + ".txt");
    }
}
