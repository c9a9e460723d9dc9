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
import regimen.spec.Named;

/** One use of a part in a model file: what it declared, and its step. */
final class Declared<S> {
  private final Part<S> part;
  private final Needs needs;
  private final S step;
  private final Optional<String> plugin;

  Declared(Class<? extends Named> kind, Part<S> part, Call call) {
    this.part = part;
    needs = new Needs(call, part instanceof DynamicsModel);
    step = call.source().attempt(() -> part.declare(needs));
    plugin = Catalogue.current().pluginOf(kind, part.word());
    needs.requireArgumentsRead();
  }

  static <S> Declared<S> of(Class<? extends Part<S>> kind, Setting setting, String key) {
    Call call = Call.of(setting);
    return new Declared<>(kind, call.find(kind, key), call);
  }

  Part<S> part() {
    return part;
  }

  Needs needs() {
    return needs;
  }

  S step() {
    return step;
  }

  Setting source() {
    return needs.call.source();
  }

  /** The plug-in that adds the part, unless it is built in. */
  Optional<String> plugin() {
    return plugin;
  }

  List<String> names() {
    return needs.parameters.stream().map(Needs.Wanted::name).toList();
  }

  /** Refuses what this kind of part cannot have, rather than ignoring it. */
  Declared<S> without(String what, Collection<?> declared) {
    if (!declared.isEmpty()) {
      throw source()
          .error("'%s' declares %s, which it cannot have here.".formatted(part.word(), what));
    }
    return this;
  }

  BoundPart<S> bind(Function<String, Parameter> parameters) {
    return new BoundPart<>(
        step,
        names().stream().map(parameters).toList(),
        List.copyOf(needs.inputs),
        List.copyOf(needs.slots));
  }
}
