package org.headroom.plugins.internal;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.hooks.bundle.CollisionHook;
import org.osgi.framework.hooks.resolver.ResolverHook;
import org.osgi.framework.hooks.resolver.ResolverHookFactory;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;

/** Lets a bundle be installed beside its old version, and keeps it from being wired to that. */
record BundleVersionHooks(Set<Bundle> outgoing) implements ResolverHook {

  /** Puts the hooks in place, and returns what takes them away. */
  static Runnable allow(BundleContext context, Set<Bundle> outgoing) {
    CollisionHook twins = (operation, target, collisions) -> collisions.clear();
    ResolverHookFactory wiring = triggers -> new BundleVersionHooks(outgoing);
    List<ServiceRegistration<?>> hooks =
        List.of(
            context.registerService(CollisionHook.class, twins, null),
            context.registerService(ResolverHookFactory.class, wiring, null));
    return () -> hooks.forEach(ServiceRegistration::unregister);
  }

  @Override
  public void filterMatches(BundleRequirement requirement, Collection<BundleCapability> matches) {
    matches.removeIf(this::isOutgoing);
  }

  @Override
  public void filterSingletonCollisions(
      BundleCapability singleton, Collection<BundleCapability> collisions) {
    collisions.removeIf(other -> isOutgoing(singleton) || isOutgoing(other));
  }

  @Override
  public void filterResolvable(Collection<BundleRevision> candidates) {}

  @Override
  public void end() {}

  private boolean isOutgoing(BundleCapability capability) {
    return outgoing.contains(capability.getRevision().getBundle());
  }
}
