package regimen.spec;

/** Something that a {@link Plugin} adds and a model file chooses by name. */
public interface Named {
  /** The name in model files: a lower-case letter, then such letters, digits, '_' or '-'. */
  String word();

  /**
   * Whether a plug-in may have taken this name before it was built in. The plug-in's part then
   * wins.
   */
  @Internal
  default boolean givesWay() {
    return false;
  }
}
