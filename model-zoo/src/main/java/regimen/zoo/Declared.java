package regimen.zoo;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import regimen.likelihood.BoundPart;
import regimen.likelihood.Parameter;
import regimen.likelihood.part.DynamicsModel;
import regimen.likelihood.part.Part;
import regimen.spec.Catalogue;
import regimen.spec.Internal;
import regimen.spec.Named;

/**
 * One use of a part in a model file: what it declared, and its step.
 *
 * @param plugin the plug-in that adds the part, unless it is built in
 */
@Internal
public record Declared<S>(Part<S> part, Needs needs, S step, Optional<String> plugin) {

  public static <S> Declared<S> of(Class<? extends Named> kind, Part<S> part, Call call) {
    Needs needs = new Needs(call, part instanceof DynamicsModel);
    S step = call.source().attempt(() -> part.declare(needs));
    needs.requireArgumentsRead();
    return new Declared<>(part, needs, step, Catalogue.current().pluginOf(kind, part.word()));
  }

  public static <S> Declared<S> of(Class<? extends Part<S>> kind, Setting setting, String key) {
    Call call = Call.of(setting);
    return of(kind, call.find(kind, key), call);
  }

  public Setting source() {
    return needs.call.source();
  }

  public List<String> names() {
    return needs.parameters.stream().map(Needs.Wanted::name).toList();
  }

  /** Refuses what this kind of part cannot have, rather than ignoring it. */
  public Declared<S> without(String what, Collection<?> declared) {
    if (!declared.isEmpty()) {
      throw source().error("'%s' declares %s, which it cannot have here.", part.word(), what);
    }
    return this;
  }

  public BoundPart<S> bind(Function<String, Parameter> parameters) {
    return new BoundPart<>(
        step,
        names().stream().map(parameters).toList(),
        List.copyOf(needs.inputs),
        List.copyOf(needs.slots));
  }
}
