package regimen.forecast;

/**
 * A test or a loss that the forecasts cannot define, and why.
 *
 * @param test as in a {@link Comparison}, or model-confidence-set, mincer-zarnowitz, kupiec,
 *     christoffersen, engle-manganelli or fissler-ziegel
 * @param loss the loss, the weight of the log score, or the level of a quantile; may be empty
 * @param model empty for the confidence set
 * @param reason a clause, without a full stop
 */
public record Omission(
    String test,
    String loss,
    String model,
    int horizon,
    Quantity quantity,
    String period,
    String reason) {}
