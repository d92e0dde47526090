package org.quantlims.io.internal.deliver.hl7;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.delivery.Settings;
import org.quantlims.io.internal.deliver.kit.Tls;

/**
 * The framing of HL7 over TCP. HAPI's client encodes a message anew for each attempt, so stored bytes are framed here.
 * Each message has a connection of its own, on which a late answer to another cannot arrive.
 */
final class Mllp {
    private static final int START = 0x0B;
    private static final int END = 0x1C;
    private static final int LONGEST_ANSWER = 1 << 20;

    private final String host;
    private final int port;
    private final int timeoutMillis;
    private final @Nullable Tls tls;

    Mllp(Settings settings) {
        // The port is read first, or it would be taken for a misspelt host when that is missing.
        port = settings.integer("port", 2575, 1, 65_535);
        host = settings.text("host");
        if (!host.matches("[\\w.-]+|\\[?[\\p{XDigit}.]*(:[\\p{XDigit}.]*){2,}(%\\w+)?]?")) {
            throw settings.error(
                    "host",
                    QuantException.quote(host) + " is not a host",
                    "Write a name or an address, without the port");
        }

        timeoutMillis = (int) (1000 * settings.number("timeoutSeconds", 30, 0.1, 3600));
        tls = Tls.of(settings, settings.flag("tls"), "Add \"tls: true\"");
    }

    String address() {
        return host + ":" + port;
    }

    /** Connects the socket, and returns what to talk through: the socket itself, or TLS over it. */
    Socket connect(Socket socket) throws IOException {
        socket.connect(new InetSocketAddress(host, port), timeoutMillis);
        socket.setTcpNoDelay(true);
        if (tls == null) {
            return socket;
        }
        SSLSocket secure = (SSLSocket) tls.context().getSocketFactory().createSocket(socket, host, port, true);
        SSLParameters parameters = secure.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        secure.setSSLParameters(parameters);
        inTime(socket, () -> {
            secure.startHandshake();
            return secure;
        });
        tls.notePeer(secure.getSession());
        return secure;
    }

    /** Connects and hangs up, and returns what that has shown. */
    String probe() {
        try (Socket socket = new Socket()) {
            close(connect(socket));
            return tls == null ? "it takes a connection" : "it takes a connection with TLS";
        } catch (UnknownHostException e) {
            throw QuantException.outside(address(), "this host is not known", "Check its spelling", e);
        } catch (SSLException e) {
            throw QuantException.outside(
                    address(),
                    "TLS failed (" + e.getMessage() + ")",
                    "Check that the receiver uses TLS, that trust has its certificate or CA, and that host is a name in that certificate",
                    e);
        } catch (IOException e) {
            throw QuantException.outside(
                    address(),
                    "no connection (" + e.getMessage() + ")",
                    "Check host and port, that the receiver is running, and the firewall",
                    e);
        }
    }

    List<X509Certificate> certificates() {
        return tls == null ? List.of() : tls.certificates();
    }

    /** Sends a message, and returns the answer without its frame. */
    byte[] exchange(Socket socket, Socket connection, byte[] message) throws IOException {
        ByteArrayOutputStream frame = new ByteArrayOutputStream(message.length + 3);
        frame.write(START);
        frame.write(message);
        frame.write(END);
        frame.write('\r');
        return inTime(socket, () -> {
            frame.writeTo(connection.getOutputStream());
            byte[] answer = read(new BufferedInputStream(connection.getInputStream()));
            close(connection);
            return answer;
        });
    }

    private static byte[] read(InputStream in) throws IOException {
        ByteArrayOutputStream answer = new ByteArrayOutputStream();
        for (int count = 0; count < LONGEST_ANSWER; count++) {
            int next = in.read();
            switch (next) {
                case -1 -> throw new EOFException("the connection was closed before an answer came");
                case START -> answer.reset();
                case END -> {
                    return answer.toByteArray();
                }
                default -> answer.write(next);
            }
        }
        throw new IOException("the answer is longer than 1 MB");
    }

    /** Closes the socket at the deadline. A read time-out would not end a blocked write, or an answer that trickles. */
    private <T> T inTime(Socket socket, Step<T> step) throws IOException {
        CompletableFuture<Boolean> late =
                new CompletableFuture<Boolean>().completeOnTimeout(true, timeoutMillis, TimeUnit.MILLISECONDS);
        CompletableFuture<Void> watchdog = late.thenAccept(passed -> {
            if (passed) {
                close(socket);
            }
        });
        try {
            return step.run();
        } catch (IOException e) {
            throw late.getNow(false)
                    ? new SocketTimeoutException("no answer within " + timeoutMillis / 1000.0 + " s")
                    : e;
        } finally {
            late.complete(false);
            watchdog.join();
        }
    }

    private static void close(Socket socket) {
        try {
            socket.close();
        } catch (IOException ignored) {
            // The attempt's outcome is known by now, and a failure to say goodbye does not change it.
        }
    }

    private interface Step<T> {
        T run() throws IOException;
    }
}
