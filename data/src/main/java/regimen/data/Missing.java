package regimen.data;

/** What to do with a row that lacks a value in a column that is used. */
public enum Missing {
  /** Stop, naming the line. */
  REFUSE,
  /** Leave the row out, so that its neighbours become adjacent. */
  DROP,
  /** Keep the row, and leave the value to the model. See {@link Series#gapColumn}. */
  MODEL
}
