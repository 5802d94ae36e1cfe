package org.headroom.server.internal.live;

import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.regex.Pattern;
import org.headroom.api.BadInputException;
import org.headroom.controller.Lineup;
import org.headroom.store.Store;

/** All networks of a server. */
public final class Networks implements AutoCloseable {
  private static final Pattern ID = Pattern.compile("[A-Za-z0-9_][A-Za-z0-9._-]{0,63}");

  private final Surroundings around;
  private final Store store;
  private final Lineup defaults;
  private final Map<String, LiveNetwork> byId = new ConcurrentSkipListMap<>();

  /** Resumes the networks in the store. The defaults are the services of new ones. */
  public Networks(Surroundings around, Store store, Lineup defaults) {
    this.around = around;
    this.store = store;
    this.defaults = defaults;
    try {
      store
          .networks()
          .forEach(id -> byId.put(id, new LiveNetwork(id, around, store.ledger(id), null, null)));
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  public Collection<LiveNetwork> all() {
    return Collections.unmodifiableCollection(byId.values());
  }

  public LiveNetwork get(String id) {
    LiveNetwork network = byId.get(id);
    if (network == null) {
      throw Problem.noNetwork(id);
    }
    return network;
  }

  /** Creates a network and returns true, or changes the one with this id. */
  public boolean put(String id, Proposal proposal) {
    if (!ID.matcher(id).matches()) {
      throw new BadInputException(
          "a network's id has up to 64 letters, digits, '.', '_' and '-', and starts with neither '.' nor '-'; choose another");
    }
    Rules rules = around.rules().get();
    proposal.requireWithin(rules);
    LiveNetwork existing;
    synchronized (this) {
      existing = byId.get(id);
      if (existing == null) {
        Problem.requireAtMost(byId.size() + 1, rules.maxNetworks(), "networks", "maxNetworks");
        byId.put(
            id,
            new LiveNetwork(
                id,
                around,
                store.ledger(id),
                proposal.birth(defaults, rules, id.hashCode()),
                null));
        return true;
      }
    }
    existing.change(proposal);
    return false;
  }

  /** Adds a simulated network. It is held in memory, and starts afresh with each server. */
  public synchronized void simulate(
      String id, Proposal proposal, Simulation simulation, long seed) {
    if (byId.containsKey(id)) {
      throw new BadInputException(
          "the data folder holds a network '"
              + id
              + "', which the simulation needs as its id; delete it, or give another --data");
    }
    Surroundings local =
        new Surroundings(around.catalog(), simulation, around.rules(), around.log());
    byId.put(
        id,
        new LiveNetwork(
            id,
            local,
            Store.inMemory().ledger(id),
            proposal.birth(defaults, around.rules().get(), seed),
            simulation));
  }

  public synchronized void delete(String id) {
    get(id).close(true);
    byId.remove(id);
  }

  @Override
  public synchronized void close() {
    byId.values().forEach(network -> network.close(false));
  }
}
