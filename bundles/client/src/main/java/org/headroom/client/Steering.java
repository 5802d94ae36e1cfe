package org.headroom.client;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a {@link Pacer} at the rate that the server grants, and reports what a {@link Meter} reads.
 *
 * <p>All flows follow the server's clock: they take the new rate as a round opens, let the queues
 * settle, measure, and report before it closes. So the rates reported for a link were on it at the
 * same time, and their sum is its load. While the server is away the flow keeps a safe rate: its
 * last grant, halved at each congested round.
 */
public final class Steering implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(Steering.class.getName());

  // Moments in a round, as shares of its length. The server stops taking reports before the round
  // ends, by as long as it needs to work out the next rates.
  private static final double BEGIN = 0.2;
  private static final double REPORT = 0.75;
  private static final double FETCH = 1.02;
  private static final int FETCHES = 5;

  /**
   * A flow that has long been idle makes no report in rounds whose number is a multiple of this.
   */
  private static final int RESTING_ROUND = 8;

  private static final int RESTING_FETCH_ROUNDS = 5;

  // The safe rate starts at the last grant, which fitted with all the others. Congestion halves it,
  // down to a floor, and clear rounds win the loss back slowly. Both are shares of that grant.
  private static final double SAFE_FLOOR = 1.0 / 16;
  private static final double SAFE_RECOVERY = 0.05;

  private final FlowClient client;
  private final double unit;
  private final Meter meter;
  private final Pacer pacer = new Pacer(0);

  private final Thread thread = new Thread(this::run, "headroom-steering");
  private volatile @Nullable IOException trouble;
  private double granted;
  private double safeShare = 1;
  private long round;
  private long period = TimeUnit.SECONDS.toNanos(1);
  private long opened;
  private long fetched;
  private long idleRounds;
  private boolean roundStayedOpen;

  private Steering(FlowClient client, double unit, Meter meter) {
    this.client = client;
    this.unit = unit;
    this.meter = meter;
    thread.setDaemon(true);
  }

  /**
   * Gets a first rate, and goes on in a thread of its own until it is closed.
   *
   * @param unit how many bits a second a rate of 1 is; 1 if the network file gives units
   * @throws IOException if there is no first rate, for then no rate is known to be safe
   */
  public static Steering start(FlowClient client, double unit, Meter meter)
      throws IOException, InterruptedException {
    Steering steering = new Steering(client, unit, meter);
    steering.apply(client.rate());
    steering.thread.start();
    return steering;
  }

  /**
   * Starts even if the server gives no first rate, and keeps asking for one.
   *
   * @param fallbackBitsPerSecond takes the place of the last grant until then
   */
  public static Steering start(
      FlowClient client, double unit, Meter meter, double fallbackBitsPerSecond)
      throws InterruptedException {
    Steering steering = new Steering(client, unit, meter);
    try {
      steering.apply(client.rate());
    } catch (IOException e) {
      steering.granted = fallbackBitsPerSecond;
      steering.fallBack(e);
    }
    steering.thread.start();
    return steering;
  }

  /** Call its {@link Pacer#acquire} before each write. */
  public Pacer pacer() {
    return pacer;
  }

  /** Why the flow is at its safe rate; empty while the server answers. */
  public Optional<IOException> trouble() {
    return Optional.ofNullable(trouble);
  }

  /** Stops and leaves. If the server cannot be told, the lease runs out instead. */
  @Override
  public void close() {
    thread.interrupt();
    try {
      thread.join();
      client.leave();
    } catch (IOException e) {
      trouble = e;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    try {
      while (!Thread.currentThread().isInterrupted()) {
        round();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void round() throws InterruptedException {
    sleepUntil(BEGIN);
    Meter.Reading reading = Meter.Reading.NONE;
    // A flow that arrives late in a round would measure too little of it, and could seem idle.
    if (System.nanoTime() - opened < period * (BEGIN + REPORT) / 2) {
      meter.begin();
      sleepUntil(REPORT);
      reading = meter.read();
    }
    boolean measured = !reading.equals(Meter.Reading.NONE);
    idleRounds = reading.isIdle() ? idleRounds + 1 : 0;
    try {
      if (idleRounds > RESTING_ROUND && round % RESTING_ROUND == 0 && trouble == null) {
        rest();
        return;
      }
      if (measured && trouble == null) {
        client.report(round, reading, unit);
      }
      sleepUntil(FETCH);
      apply(nextGrant());
    } catch (IOException e) {
      if (measured) {
        double next = reading.congested() ? safeShare / 2 : safeShare + SAFE_RECOVERY;
        safeShare = Math.max(SAFE_FLOOR, Math.min(1, next));
      }
      fallBack(e);
    }
  }

  /**
   * Idle flows all leave out the same rounds. If no flow is busy such a round stays open, and the
   * server has nothing to compute or to store. The flow then only looks in now and then.
   */
  private void rest() throws IOException, InterruptedException {
    sleepUntil(FETCH);
    long sinceFetch = System.nanoTime() - fetched;
    boolean leaseSafe = sinceFetch + period < client.lease().toNanos() / 2;
    if (roundStayedOpen && leaseSafe && sinceFetch < RESTING_FETCH_ROUNDS * period) {
      opened += period;
    } else {
      long before = round;
      apply(roundStayedOpen ? client.rate() : nextGrant());
      roundStayedOpen = round == before;
    }
  }

  /** The server needs a moment to close a round, so ask again while it still shows the old one. */
  private Grant nextGrant() throws IOException, InterruptedException {
    Grant grant = client.rate();
    for (int fetch = 1; fetch < FETCHES && grant.round() == round; fetch++) {
      TimeUnit.NANOSECONDS.sleep(period / 25);
      grant = client.rate();
    }
    return grant;
  }

  private void apply(Grant grant) {
    granted = grant.rate() * unit;
    safeShare = 1;
    setRate(granted);
    roundStayedOpen &= grant.round() == round;
    round = grant.round();
    fetched = System.nanoTime();
    period = grant.period().toNanos();
    opened = System.nanoTime() + grant.closesIn().toNanos() - period;
    if (trouble != null) {
      LOG.log(System.Logger.Level.INFO, "The server is back.");
    }
    trouble = null;
  }

  private void fallBack(IOException cause) {
    if (trouble == null) {
      LOG.log(System.Logger.Level.WARNING, cause.getMessage() + "; keeping a safe rate");
    }
    trouble = cause;
    setRate(safeShare * granted);
    opened = System.nanoTime();
  }

  private void setRate(double bitsPerSecond) {
    pacer.setRate(bitsPerSecond);
    meter.rateChanged(bitsPerSecond);
  }

  private void sleepUntil(double share) throws InterruptedException {
    TimeUnit.NANOSECONDS.sleep(opened + (long) (share * period) - System.nanoTime());
  }
}
