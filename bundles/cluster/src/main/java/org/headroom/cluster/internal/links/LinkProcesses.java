package org.headroom.cluster.internal.links;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.cluster.internal.links.PartFailure.Cause;
import org.headroom.cluster.internal.links.PartFailure.Report;
import org.headroom.cluster.internal.links.PartOrder.Origin;
import org.headroom.controller.Controller;
import org.headroom.controller.ControllerSnapshot;
import org.headroom.controller.ServiceEvent;
import org.headroom.controller.ServiceFault;
import org.headroom.controller.ServiceSupervisor;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceKind;
import org.jspecify.annotations.Nullable;

/**
 * The link processes of one part, on the member that holds it: an ordinary controller over a part
 * of the network. It never falls back by itself, since all parts must run the same services.
 */
public final class LinkProcesses {
  private final ServiceCatalog catalog;
  private @Nullable Session session;

  public LinkProcesses(ServiceCatalog catalog) {
    this.catalog = catalog;
  }

  /** Carries out a {@link PartOrder} together with the other parts, and returns the reply. */
  public synchronized byte[] execute(byte[] message, PartChannel channel) {
    Session earlier = session;
    session = null;
    try {
      PartOrder order = PartCodec.PLAIN.decode(message, PartOrder.class);
      return new PartReply(Optional.of(attempt(order, channel, earlier)), Optional.empty())
          .encode();
    } catch (PartFailure failure) {
      return new PartReply(Optional.empty(), Optional.of(failure.report)).encode();
    } finally {
      if (session == null) {
        channel.abandon();
      }
    }
  }

  private PartReply.Result attempt(
      PartOrder order, PartChannel channel, @Nullable Session earlier) {
    Session now = order.origin() == Origin.MEMORY ? earlier : new Session(order);
    if (now == null) {
      throw new PartFailure(Cause.INTERRUPTED, "the part is no longer in memory");
    }
    try {
      PartReply.Result result = now.carryOut(order, channel);
      session = now;
      return result;
    } catch (AttemptAbortedException e) {
      throw new PartFailure(Cause.INTERRUPTED, String.valueOf(e.getMessage()));
    } catch (BadInputException e) {
      String mistake = String.valueOf(e.getMessage());
      throw new PartFailure(
          new Report(Cause.REFUSED, now.supervisor.atWork(), "did not start: " + mistake, mistake));
    } catch (ServiceFault fault) {
      if (fault.getCause() instanceof PartFailure outOfStep) {
        throw outOfStep;
      }
      Cause waiting = fault.isLate() ? Cause.LATE : Cause.INTERRUPTED;
      Cause working = fault.isLate() ? Cause.TIMED_OUT : Cause.FAULT;
      String mistake =
          fault.getCause() instanceof BadInputException bad ? String.valueOf(bad.getMessage()) : "";
      Cause why = now.exchange.isWaiting() ? waiting : working;
      throw new PartFailure(new Report(why, fault.kind(), fault.reason(), mistake));
    }
  }

  /**
   * A controller, until a command fails. A hung service is left with the old session's exchange.
   */
  private final class Session {
    private final ServiceSupervisor supervisor;
    private final CollectiveExchange exchange;
    private Map<ServiceKind, String> inForce;
    private @Nullable Controller controller;

    Session(PartOrder first) {
      supervisor = ServiceSupervisor.strict(catalog, first.deadline().orElse(null));
      exchange = new CollectiveExchange(supervisor::atWork);
      inForce = first.identities();
    }

    PartReply.Result carryOut(PartOrder order, PartChannel channel) {
      exchange.open(channel);
      Map<String, Long> before = supervisor.counts();
      if (order.origin() == Origin.BACKUP) {
        byte[] bytes = channel.load();
        if (bytes == null) {
          throw new PartFailure(Cause.STATE_LOST, "a part and its backup are gone");
        }
        ControllerSnapshot state = PartCodec.decodeState(bytes, exchange);
        controller = Controller.resume(supervisor, state.withServices(order.choices()));
      }
      controller = obey(order, controller);
      inForce = order.identities();
      // Events and counts are kept by the client.
      ControllerSnapshot state = controller.snapshot().withHistory(List.of(), Map.of());
      Map<String, Long> counts = exchange.finish();
      byte[] bytes = PartCodec.encode(state, List.of());
      channel.store(bytes);

      supervisor
          .counts()
          .forEach((event, times) -> counts.put(event, times - before.getOrDefault(event, 0L)));
      counts.put("cluster.backup.bytes", (long) bytes.length);
      if (channel.part() > 0) {
        // The one count that every controller makes for the whole network.
        counts.remove(ServiceKind.SOLVER + ".unsettled");
      }
      List<ServiceEvent> announced =
          supervisor.events().stream().filter(event -> event.isModeOf(state.round())).toList();
      return new PartReply.Result(
          state.withSaved(Map.of()).withHistory(announced, counts), supervisor.recorded().take());
    }

    private Controller obey(PartOrder order, @Nullable Controller running) {
      List<Network> known = running == null ? List.of() : List.of(running.setup().network());
      ControllerCommand command =
          PartCodec.decode(order.command(), ControllerCommand.class, known, exchange);
      if (running == null) {
        return Controller.start(supervisor, command.setup().with(order.choices()));
      }
      for (Map.Entry<ServiceKind, String> service : order.identities().entrySet()) {
        if (!service.getValue().equals(inForce.get(service.getKey()))) {
          running.use(service.getKey(), order.choices().get(service.getKey()));
        }
      }
      command.applyTo(running);
      return running;
    }
  }
}
