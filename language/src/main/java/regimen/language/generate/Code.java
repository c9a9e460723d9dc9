package regimen.language.generate;

/** What a generated class implements. */
interface Code {
  void run(double[][] arrays, Object[] helpers);
}
