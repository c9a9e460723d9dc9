package regimen.language.lower;

import java.util.IdentityHashMap;

/** One thread's arrays and primitives, made when they are first used. */
public final class Workspace {
  private final IdentityHashMap<Slot, double[]> arrays = new IdentityHashMap<>();
  private final IdentityHashMap<Primitive, Primitive.Instance> instances = new IdentityHashMap<>();

  public double[] array(Slot slot) {
    return arrays.computeIfAbsent(slot, Slot::allocate);
  }

  public Primitive.Instance instance(Primitive primitive) {
    return instances.computeIfAbsent(primitive, key -> key.in(this));
  }
}
