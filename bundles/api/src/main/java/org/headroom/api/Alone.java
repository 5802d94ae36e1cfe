package org.headroom.api;

/** The peers of a whole network: there are none, and each local result is already complete. */
record Alone(int totalLinks) implements Peers {
  @Override
  public boolean alone() {
    return true;
  }

  @Override
  public int position(int link) {
    return link;
  }

  @Override
  public boolean counts(int flow) {
    return true;
  }

  @Override
  public void sumAlongRoutes(double[] byFlow) {}

  @Override
  public void minAlongRoutes(double[] byFlow) {}

  @Override
  public void sum(double[] values) {}

  @Override
  public void max(double[] values) {}

  @Override
  public void fetch(double[] byLink, int[] positions, double[] into) {
    for (int i = 0; i < positions.length; i++) {
      into[i] = byLink[positions[i]];
    }
  }
}
