"""The installed package, against the command itself and against ArviZ."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import arviz
import numpy as np
import pandas as pd
import pytest
import regimen

EXAMPLE = Path(__file__).resolve().parents[3] / "examples" / "data" / "volatility.csv"
BRIEF = {"chains": 2, "warmup": 150, "draws": 200, "seed": 3}
WRITTEN = """
  μ ~ normal(0, 1)
  d ~ uniform(0, 1)
  s ~ half_normal(1)
  z[t] = y[t] - μ
  y[t] ~ normal(μ + memory(z, d), s)
"""

pytestmark = pytest.mark.filterwarnings("ignore::regimen.RegimenWarning")


@pytest.fixture(scope="module")
def days():
    values = pd.read_csv(EXAMPLE)["y"].to_numpy()[:400]
    return pd.DataFrame({"vol": values}, index=pd.bdate_range("2020-01-01", periods=400))


@pytest.fixture(scope="module")
def switching(days):
    return regimen.fit(days, "ms-arfima", column="vol", **BRIEF)


def command_means(days, model, folder):
    days.to_csv(folder / "days.csv", index_label="date")
    jar = os.environ.get("REGIMEN_JAR") or Path(regimen.__file__).with_name("regimen.jar")
    flags = [f"--{name}={value}" for name, value in BRIEF.items()]
    words = ["java", "-jar", jar, "fit", "days.csv", "--model", model, *flags, "--json"]
    printed = subprocess.run(words, cwd=folder, check=True, capture_output=True).stdout
    return {name: row["mean"] for name, row in json.loads(printed)["parameters"].items()}


def test_a_frame_gives_the_numbers_of_the_command(days, switching, tmp_path):
    assert switching.summary()["mean"].to_dict() == command_means(days, "ms-arfima", tmp_path)


def test_equations_give_the_numbers_of_their_file(days, tmp_path):
    (tmp_path / "own.yaml").write_text("equations: |" + WRITTEN, encoding="utf-8")
    means = regimen.fit(days["vol"], WRITTEN, **BRIEF).summary()["mean"].to_dict()
    assert means == command_means(days, "own.yaml", tmp_path)


def test_arviz_gives_the_same_rhat_and_ess(switching):
    data = switching.to_arviz()
    ours = switching.summary()
    theirs = {
        "rhat": arviz.rhat(data),
        "ess_bulk": arviz.ess(data, method="bulk"),
        "ess_tail": arviz.ess(data, method="tail", prob=(0.05, 0.95)),
    }
    for field, values in theirs.items():
        assert float(values["d"]) == pytest.approx(ours.loc["d", field], rel=0.01)
        corner = values["P"].sel(P_dim_0=2, P_dim_1=1)
        assert float(corner) == pytest.approx(ours.loc["P[2,1]", field], rel=0.01)


def test_draws_have_the_means_of_the_summary(switching):
    means = switching.summary(derived=True)["mean"]
    assert switching.draws().index[-1] == (2, 200)
    assert np.allclose(switching.draws()[means.index].mean(), means)


def test_rows_carry_their_dates(days, switching):
    assert list(switching.regimes().index) == list(days.index)
    assert list(switching.fitted().index) == list(days.index)
    quarters = pd.Series(days["vol"].to_numpy(), pd.period_range("1920Q2", periods=400, freq="Q"))
    starts = quarters.index.to_timestamp()
    assert list(regimen.fit(quarters, "arfima", **BRIEF).regimes().index) == list(starts)


def test_a_known_autoregression_has_its_closed_forecast(days):
    known = regimen.fit(days, {"arma": {"p": 1}, "priors": {"phi1": 0.5, "sigma2": 4}})
    first = known.forecast(2).loc[1]
    assert (first["mean"], first["sd"]) == pytest.approx((0.5 * days["vol"].iloc[-1], 2))


def test_comparisons_name_their_models_and_outlive_their_object(days, tmp_path):
    models = {"<b>har": "har", "ar1": {"drift": ["const", "lag(y,1)"]}}
    ranking = regimen.compare(days, models, from_=pd.Timestamp("2020-02-03"), chains=2, draws=300)
    assert set(ranking.summary().index) == set(models)
    assert "&lt;b&gt;har" in ranking._repr_html_()
    assert regimen.load(ranking.save(tmp_path / "kept")).json == ranking.json
    elpd, fit = ranking.summary().loc["ar1", "loo.elpd"], ranking.fits()["ar1"]
    del ranking
    assert arviz.loo(fit.to_arviz(log_likelihood=True)).elpd == pytest.approx(elpd, abs=0.1)


def test_backtests_simulations_and_checks_are_native(days, tmp_path):
    test = regimen.backtest(days, "har", window=300, horizon=[1, 5], method="ols")
    first = test.forecasts().query("horizon == 1 and quantity == 'value'")
    rmse = np.sqrt(np.mean((first["actual"] - first["mean"]) ** 2))
    assert test.summary().loc[("har", 1), "rmse"] == pytest.approx(rmse)
    assert f"har,{rmse:.6f}," in test.tables(format="csv", table=1, digits=6)
    assert tmp_path / "forecasts.pdf" in test.figures(tmp_path)
    assert regimen.simulate("ms", n=30, set={"regimes.count": 3}).shape == (30, 3)
    assert regimen.check({"level": ["const"]}, replications=200).passed


def test_messages_become_warnings_and_progress(days, capsys):
    with pytest.warns(regimen.RegimenWarning) as caught:
        regimen.fit(days, "har", draws=20)
    assert any("effective draws" in str(each.message) for each in caught)
    assert {each.filename for each in caught} == {__file__}
    progress = capsys.readouterr().err
    assert "Sampling" in progress
    assert "Warning" not in progress


def test_errors_have_the_message_of_the_command_and_no_shell_sees_an_argument(days):
    with pytest.raises(regimen.RegimenError, match=r"\$\(v\); x") as caught:
        regimen.fit(days, "har", column="$(v); x")
    assert caught.value.status == 2
    with pytest.raises(regimen.RegimenError, match="normal"):
        regimen.explain("y[t] ~ nromal(0, 1)")


def test_a_missing_java_or_jar_is_named(monkeypatch, tmp_path):
    monkeypatch.setenv("REGIMEN_JAR", str(tmp_path / "other.jar"))
    with pytest.raises(regimen.RegimenError, match=r"other\.jar"):
        regimen.models()
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(regimen.RegimenError, match="Install Java 17"):
        regimen.models()


@pytest.mark.skipif(sys.platform != "linux", reason="reads the process table")
def test_an_interrupt_stops_java():
    code = (
        "import regimen, signal; signal.signal(signal.SIGINT, signal.default_int_handler);"
        f"regimen.fit({str(EXAMPLE)!r}, 'ms', warmup=10**8)"
    )
    with subprocess.Popen([sys.executable, "-c", code], stderr=subprocess.PIPE) as session:
        next(line for line in session.stderr if b"Warm-up" in line)
        java = Path(f"/proc/{session.pid}/task/{session.pid}/children").read_text().strip()
        session.send_signal(signal.SIGINT)
        assert b"KeyboardInterrupt" in session.stderr.read()
    assert java.isdigit()
    assert not Path("/proc", java).exists()
