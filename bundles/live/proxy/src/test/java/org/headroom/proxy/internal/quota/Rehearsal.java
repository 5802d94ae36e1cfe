package org.headroom.proxy.internal.quota;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http.DefaultHttpRequest;
import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.Facts;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.quota.Assessment;
import org.headroom.api.quota.ResponseReader;
import org.headroom.api.service.Context;
import org.headroom.client.Flow;
import org.headroom.client.Meter.Reading;
import org.headroom.library.Headroom;
import org.headroom.library.RateController;
import org.headroom.proxy.internal.pacing.RequestGate;
import org.headroom.proxy.internal.quota.MockApi.Answer;
import org.headroom.readers.internal.ErrorCodeReader;
import org.headroom.readers.internal.LimitHeaderReader;
import org.headroom.readers.internal.StatusReader;
import org.headroom.readers.internal.UsageReader;

/**
 * Jobs, their flows, the real controller with its default services and an API, on a test's clock.
 */
final class Rehearsal {
  private static final List<ResponseReader> READERS =
      Stream.of(
              new ErrorCodeReader(), new LimitHeaderReader(), new UsageReader(), new StatusReader())
          .map(factory -> factory.create(Context.of(Map.of())))
          .toList();

  /** Its workers call as fast as they may, until it has made its number of requests. */
  record Job(
      double weight,
      List<String> route,
      double cost,
      int workers,
      long requests,
      List<String> paths) {
    static Job greedy(double weight, double cost) {
      return new Job(weight, List.of("api"), cost, 4, Long.MAX_VALUE, List.of("/"));
    }

    Job on(String... links) {
      return new Job(weight, List.of(links), cost, workers, requests, paths);
    }

    Job with(int otherWorkers, long otherRequests) {
      return new Job(weight, route, cost, otherWorkers, otherRequests, paths);
    }

    /** Each path has its own workers. A {@code #} in it stands for an id. */
    Job calling(String... others) {
      return new Job(weight, route, cost, workers, requests, List.of(others));
    }
  }

  /** A request as the API saw it. */
  record Arrival(double time, int job, String path, boolean refused) {}

  record Report(double time, int job, Reading reading) {}

  record TurnedAway(double time, int job, long retryAfter) {}

  final TestClock clock = new TestClock();
  final List<Arrival> arrivals = new ArrayList<>();
  final List<Report> reports = new ArrayList<>();
  final List<TurnedAway> turnedAway = new ArrayList<>();
  final List<QuotaFlow> flows = new ArrayList<>();
  private final List<Job> jobs;
  private final MockApi api;
  private final SplittableRandom random;
  private final RateController controller;
  private final double[] lastRates;
  private final long[] started;
  private double way = 0.005;
  private double jitter = 0.001;

  Rehearsal(MockApi api, List<Job> jobs, long seed, Path data) {
    this.api = api;
    this.jobs = jobs;
    random = new SplittableRandom(seed);
    lastRates = new double[jobs.size()];
    started = new long[jobs.size()];
    QuotaScheduler scheduler =
        new QuotaScheduler(
            clock,
            response ->
                READERS.stream()
                    .map(reader -> reader.read(response))
                    .reduce(Assessment.NONE, Assessment::or),
            data,
            new QuotaScheduler.Queueing(256, 30));
    NetworkBuilder network = Network.builder();
    jobs.stream().flatMap(job -> job.route().stream()).distinct().forEach(network::link);
    for (Job job : jobs) {
      String id = "job" + flows.size();
      network.flow(id, Utility.log(job.weight()), job.route());
      flows.add(new QuotaFlow(scheduler, URI.create("https://api.example.org")));
      flows.get(flows.size() - 1).describe(Flow.of(id, job.route(), job.weight()), "");
    }
    Network built = network.build();
    controller =
        Headroom.create()
            .control(built, Collections.nCopies(built.linkIds().size(), QuotaScheduler.PRIOR));
    grant();
    clock.after(random.nextDouble(QuotaScheduler.ROUND_SECONDS), this::round);
  }

  /** Moves the API away: the least seconds to it, and the mean of what a request takes more. */
  Rehearsal away(double least, double more) {
    way = least;
    jitter = more;
    return this;
  }

  Rehearsal start(int job, double time) {
    for (int worker = 0; worker < jobs.get(job).workers(); worker++) {
      for (String path : jobs.get(job).paths()) {
        clock.after(time - clock.seconds(), () -> call(job, path));
      }
    }
    return this;
  }

  /** Starts all jobs at once. */
  Rehearsal run(double seconds) {
    IntStream.range(0, jobs.size()).forEach(job -> start(job, 0));
    clock.runUntil(seconds);
    return this;
  }

  double grantOf(int job) {
    return controller.allocation().rates().get(job);
  }

  /** What each job got through, in its cost a second. */
  double[] rates(double from, double until) {
    double[] rates = new double[jobs.size()];
    between(from, until)
        .filter(arrival -> !arrival.refused())
        .forEach(
            arrival -> rates[arrival.job()] += jobs.get(arrival.job()).cost() / (until - from));
    return rates;
  }

  /** How many of a job's requests to a path got through, a second. */
  double rate(int job, String path, double from, double until) {
    return between(from, until)
            .filter(
                arrival ->
                    !arrival.refused() && arrival.job() == job && arrival.path().equals(path))
            .count()
        / (until - from);
  }

  double refusedPercent(double from, double until) {
    return 100.0
        * between(from, until).filter(Arrival::refused).count()
        / Math.max(1, between(from, until).count());
  }

  Stream<Arrival> between(double from, double until) {
    return arrivals.stream().filter(arrival -> arrival.time() >= from && arrival.time() < until);
  }

  /** The moments are those of the client's steering. */
  private void round() {
    double length = QuotaScheduler.ROUND_SECONDS;
    clock.after(0.02 * length, this::grant);
    clock.after(0.2 * length, () -> flows.forEach(QuotaFlow::begin));
    clock.after(0.75 * length, this::report);
    clock.after(length, this::round);
  }

  private void grant() {
    for (int job = 0; job < flows.size(); job++) {
      double rate = Math.max(grantOf(job), flows.get(job).minimumRate());
      // Most of a day's rounds change nothing.
      if (rate != flows.get(job).grant() || clock.seconds() < 600) {
        flows.get(job).setRate(rate);
      }
    }
  }

  /** As a server does: a silent flow counts at its last rate, and a silent round stays open. */
  private void report() {
    Reading[] readings = flows.stream().map(QuotaFlow::read).toArray(Reading[]::new);
    Signal[] signals = new Signal[readings.length];
    Arrays.fill(signals, Signal.UNKNOWN);
    for (int job = 0; job < readings.length; job++) {
      if (!readings[job].equals(Reading.NONE)) {
        reports.add(new Report(clock.seconds(), job, readings[job]));
        lastRates[job] = readings[job].bitsPerSecond();
        signals[job] = readings[job].congested() ? Signal.CONGESTED : Signal.CLEAR;
      }
    }
    if (!Arrays.stream(readings).allMatch(Reading.NONE::equals)) {
      controller.observe(
          Observation.of(controller.network(), Values.of(lastRates), job -> signals[job])
              .withFacts(job -> facts(readings[job])));
    }
  }

  private static Facts facts(Reading reading) {
    return new Facts(
        reading.sent(),
        reading.backlogged(),
        reading.certain(),
        Facts.NONE.lag(),
        reading.limit(),
        reading.values());
  }

  private void call(int job, String path) {
    if (started[job]++ < jobs.get(job).requests()) {
      new Call(job, path);
    }
  }

  private final class Call implements RequestGate.Caller {
    private final int job;
    private final String path;
    private final RequestGate.Ticket ticket;

    Call(int job, String path) {
      this.path = path;
      String uri = path.replace("#", "" + started[job]);
      this.job = job;
      ticket =
          flows
              .get(job)
              .admit(new DefaultHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.GET, uri), this);
    }

    @Override
    public void send() {
      clock.after(way + jitter * random.nextExponential(), this::arrive);
    }

    @Override
    public void turnAway(String reason, long retryAfterSeconds) {
      turnedAway.add(new TurnedAway(clock.seconds(), job, retryAfterSeconds));
      ticket.close();
      clock.after(retryAfterSeconds, () -> new Call(job, path));
    }

    private void arrive() {
      Answer answer =
          api.answer(
              new MockApi.Request(
                  job, path, jobs.get(job).cost(), clock.seconds(), random.nextDouble()));
      arrivals.add(new Arrival(clock.seconds(), job, path, answer.refused()));
      clock.after(way + 0.01 + answer.delay(), () -> finish(answer));
    }

    private void finish(Answer answer) {
      if (answer.status() == 0) {
        ticket.failed();
      } else {
        HttpResponse head =
            new DefaultHttpResponse(
                HttpVersion.HTTP_1_1, HttpResponseStatus.valueOf(answer.status()));
        answer.headers().forEach(head.headers()::set);
        ticket.answered(head);
        ticket.received(Unpooled.copiedBuffer(answer.body(), UTF_8));
        ticket.close();
      }
      clock.after(0.001, () -> call(job, path));
    }
  }
}
