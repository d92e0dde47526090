package org.quantlims.cli.internal.service;

import ca.uhn.hl7v2.AcknowledgmentCode;
import ca.uhn.hl7v2.DefaultHapiContext;
import ca.uhn.hl7v2.HL7Exception;
import ca.uhn.hl7v2.HapiContext;
import ca.uhn.hl7v2.app.HL7Service;
import ca.uhn.hl7v2.llp.MinLowerLayerProtocol;
import ca.uhn.hl7v2.model.Message;
import ca.uhn.hl7v2.protocol.MetadataKeys;
import ca.uhn.hl7v2.protocol.ReceivingApplication;
import ca.uhn.hl7v2.util.StandardSocketFactory;
import ca.uhn.hl7v2.util.Terser;
import ca.uhn.hl7v2.util.idgenerator.InMemoryIDGenerator;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;

/** HAPI's own MLLP server, with its default validation, on the loopback interface. */
final class Receiver implements AutoCloseable, ReceivingApplication<Message> {
    enum Reply {
        AA,
        AE,
        AR,
        SILENCE,
        HANG_UP,
        WRONG_ID
    }

    /** A message as it came, and as HAPI parsed it. */
    record Got(String raw, Message parsed) {
        String field(String path) {
            try {
                return new Terser(parsed).get(path);
            } catch (HL7Exception e) {
                throw new AssertionError(e);
            }
        }

        String obx(int index, String field) {
            return field("/PATIENT_RESULT/ORDER_OBSERVATION/OBSERVATION(" + index + ")/" + field);
        }

        String id() {
            return field("/MSH-10");
        }

        String sample() {
            return field("/PATIENT_RESULT/ORDER_OBSERVATION/OBR-3");
        }

        String obr(int field) {
            return field("/PATIENT_RESULT/ORDER_OBSERVATION/OBR-" + field);
        }

        /** Returns the sample and OBR-25, and then each code, value and status. */
        String report() {
            StringBuilder text = new StringBuilder(sample() + " " + obr(25));
            for (int i = 0;
                    i < raw.lines().filter(line -> line.startsWith("OBX")).count();
                    i++) {
                text.append(", " + obx(i, "OBX-3") + " " + obx(i, "OBX-5") + " " + obx(i, "OBX-11"));
            }
            return text.toString();
        }

        /** Returns the sample, the first value and its status. */
        String brief() {
            return sample() + " " + obx(0, "OBX-5") + " " + obx(0, "OBX-11");
        }
    }

    final List<Got> got = new CopyOnWriteArrayList<>();
    volatile Function<Got, Reply> replies = message -> Reply.AA;

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Listener listener;
    private final HL7Service server;
    private volatile Socket latest;

    Receiver() throws Exception {
        this(null, false);
    }

    Receiver(SSLContext tls, boolean needsCertificate) throws Exception {
        this(tls, needsCertificate, true);
    }

    /** Returns a receiver that ignores MSH-18, as HAPI's does by default. */
    static Receiver ofAscii() throws Exception {
        return new Receiver(null, false, false);
    }

    private Receiver(SSLContext tls, boolean needsCertificate, boolean readsCharset) throws Exception {
        listener = new Listener(tls, needsCertificate);
        HapiContext context = new DefaultHapiContext(threads);
        context.getParserConfiguration().setIdGenerator(new InMemoryIDGenerator());
        context.setLowerLayerProtocol(new MinLowerLayerProtocol(readsCharset));
        context.setSocketFactory(new StandardSocketFactory() {
            @Override
            public ServerSocket createServerSocket() {
                return listener;
            }
        });
        server = context.newServer(port(), false);
        server.registerApplication(this);
        server.startAndWait();
    }

    int port() {
        return listener.getLocalPort();
    }

    List<String> reports() {
        return got.stream().map(Got::report).toList();
    }

    List<String> briefs() {
        return got.stream().map(Got::brief).toList();
    }

    @Override
    public boolean canProcess(Message message) {
        return true;
    }

    @Override
    public Message processMessage(Message message, Map<String, Object> metadata) throws HL7Exception {
        try {
            Message ack = message.generateACK();
            Got one = new Got((String) metadata.get(MetadataKeys.IN_RAW_MESSAGE), message);
            got.add(one);
            switch (replies.apply(one)) {
                case AE -> ack = message.generateACK(AcknowledgmentCode.AE, new HL7Exception("unknown order"));
                case AR -> ack = message.generateACK(AcknowledgmentCode.AR, new HL7Exception("database down"));
                case SILENCE -> closed.await();
                case HANG_UP -> latest.close();
                case WRONG_ID -> new Terser(ack).set("/MSA-2", "ANOTHER");
                case AA -> {}
            }
            return ack;
        } catch (IOException | InterruptedException e) {
            throw new HL7Exception(e);
        }
    }

    @Override
    public void close() throws IOException {
        closed.countDown();
        server.stop();
        threads.shutdown();
    }

    /** Is bound to loopback from the start, and ignores HAPI's request for every interface. */
    private final class Listener extends ServerSocket {
        private final SSLContext tls;
        private final boolean needsCertificate;

        Listener(SSLContext tls, boolean needsCertificate) throws IOException {
            this.tls = tls;
            this.needsCertificate = needsCertificate;
            super.bind(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 50);
        }

        @Override
        public void bind(SocketAddress ignored, int backlog) {}

        @Override
        public Socket accept() throws IOException {
            latest = super.accept();
            if (tls == null) {
                return latest;
            }
            SSLSocket secure = (SSLSocket) tls.getSocketFactory().createSocket(latest, null, true);
            secure.setNeedClientAuth(needsCertificate);
            return secure;
        }
    }
}
