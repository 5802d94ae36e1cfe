package org.headroom.cli.transfer.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.headroom.api.BadInputException;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import org.headroom.cli.JsonFields;
import org.headroom.client.FlowClient;
import org.headroom.client.Pacer;
import org.headroom.client.Steering;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code headroom send}. */
@Component(scope = ServiceScope.PROTOTYPE, property = Command.NAME + "=send")
@CommandLine.Command(
    description = "Send a file or test data over TCP, at the rate that a server grants.",
    footer =
        "%nExample: headroom send 127.0.0.1:9000 backup.tar --network office --flow backup --route a-b,b-c")
public final class SendCommand implements Command {
  private static final Pattern ADDRESS = Pattern.compile("(.+):(\\d{1,5})");

  @Parameters(
      index = "0",
      paramLabel = "HOST:PORT",
      description = "Where 'headroom receive' listens.")
  private String receiver = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FILE",
      description = "What to send; test data if left out.")
  private @Nullable Path file;

  @Mixin private FlowOptions flow = new FlowOptions();

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "How long to send test data (default: 30).")
  private double seconds = 30;

  @Option(
      names = "--test-mbps",
      paramLabel = "RATE",
      description = "Make test data no faster than this, as a flow that wants little.")
  private @Nullable Double testMegabits;

  @Option(
      names = "--queue-millis",
      paramLabel = "MS",
      description = "The standing queue that counts as congestion (default: 10).")
  private double queueMillis = 10;

  @Option(
      names = "--unpaced",
      description = "Use no server, and send as fast as TCP will: for comparison.")
  private boolean unpaced;

  @Option(
      names = "--log",
      paramLabel = "CSV",
      description = "Write a row each second to this new file, in place of progress.")
  private @Nullable Path log;

  @Override
  @SuppressWarnings("try") // Progress works in the background until it is closed.
  public int run(Console console) throws IOException, InterruptedException {
    check();
    FlowClient client = unpaced ? null : flow.client();
    TransferHeader header =
        file == null
            ? new TransferHeader(flow.name(), TransferHeader.TEST_DATA)
            : new TransferHeader(String.valueOf(file.getFileName()), Files.size(file));
    PathMeter meter = new PathMeter(System::nanoTime, (long) (queueMillis * 1e6));
    double elapsed;
    try (InputStream data = file == null ? new TestData(testMegabits) : Files.newInputStream(file);
        Steering steering = client == null ? null : flow.steer(client, meter);
        Sender sender = new Sender(address(), header, meter);
        TransferProgress progress = new TransferProgress(console, meter, steering, log)) {
      long start = System.nanoTime();
      sender.send(
          data,
          steering == null ? null : steering.pacer(),
          () -> file != null || System.nanoTime() - start < seconds * 1e9);
      elapsed = (System.nanoTime() - start) / 1e9;
    }
    long bytes = meter.acknowledged();
    double rate = 8.0 * bytes / elapsed;
    console.print(
        new JsonFields().put("bytes", bytes).put("seconds", elapsed).put("bitsPerSecond", rate),
        String.format(
            Locale.ROOT, "Sent %d bytes in %.1f s: %.3f Mbit/s.", bytes, elapsed, rate / 1e6));
    return 0;
  }

  private void check() {
    BadInputException.requirePositive("--seconds", seconds);
    BadInputException.requirePositive("--queue-millis", queueMillis);
    if (testMegabits != null) {
      BadInputException.requirePositive("--test-mbps", testMegabits);
      if (file != null) {
        throw new BadInputException(
            "--test-mbps is for test data; leave out the option or the file");
      }
    }
    if (file != null && !Files.isRegularFile(file)) {
      throw new BadInputException(
          file + " is not a file; check the path, or pack a folder into an archive");
    }
    if (log != null && Files.exists(log)) {
      throw new BadInputException(log + " exists; give --log a new file");
    }
  }

  private InetSocketAddress address() {
    Matcher parts = ADDRESS.matcher(receiver);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > 65_535) {
      throw new BadInputException(
          "the receiver is '" + receiver + "'; write HOST:PORT, as in 127.0.0.1:9000");
    }
    return new InetSocketAddress(parts.group(1), Integer.parseInt(parts.group(2)));
  }

  /** Endless zeros, at most as fast as the source allows. */
  private static final class TestData extends InputStream {
    private final @Nullable Pacer source;

    TestData(@Nullable Double megabits) {
      source = megabits == null ? null : new Pacer(1e6 * megabits);
    }

    @Override
    public int read() {
      return 0;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      try {
        if (source != null) {
          source.acquire(length);
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException();
      }
      Arrays.fill(buffer, offset, offset + length, (byte) 0);
      return length;
    }
  }
}
