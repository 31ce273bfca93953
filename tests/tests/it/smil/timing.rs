//! When animations run.

use super::{Scene, YEAR, assert_shifts};

#[test]
fn clock_values() {
    for four_seconds in ["4", " 4s ", "4000ms", "00:04", "0:00:04.0"] {
        assert_shifts(&[(&format!("<move dur='{four_seconds}'/>"), &[1.0], "25")]);
    }
    assert_shifts(&[
        ("<move dur='.5min'/>", &[1.0], "3.33"),
        ("<move dur='0.01h'/>", &[1.0], "2.78"),
    ]);
}

#[test]
fn active_duration() {
    assert_shifts(&[
        ("<move dur='4s'/>", &[0.0, 4.0], "0 none"),
        ("<move dur='4s' repeatCount='2'/>", &[4.0, 7.0, 8.0], "0 75 none"),
        ("<move dur='4s' repeatCount='1.5' fill='freeze'/>", &[9.0], "50"),
        ("<move dur='4s' repeatCount='3' repeatDur='5s' fill='freeze'/>", &[9.0], "25"),
        ("<move dur='4s' end='1.5s' min='3.5s' fill='freeze'/>", &[3.0, 5.0], "75 87.5"),
        ("<move dur='2s' min='4s'/>", &[1.0, 3.0], "50 none"),
        ("<move dur='2s' min='4s' fill='freeze'/>", &[3.0, 5.0], "100 100"),
        ("<move dur='4s' max='2s' fill='freeze'/>", &[1.0, 3.0], "25 50"),
        ("<move dur='4s' min='3s' max='2s' fill='freeze'/>", &[3.0, 5.0], "75 100"),
        ("<at from='20' to='100' end='2s' fill='freeze'/>", &[1.0, 3.0], "20 20"),
    ]);
}

#[test]
fn begin_and_end_lists() {
    assert_shifts(&[
        ("<move dur='4s' begin='+0.5s'/>", &[0.0, 1.0], "none 12.5"),
        ("<move dur='4s' begin='-1s'/>", &[1.0], "50"),
        ("<move dur='4s' begin='-4s' fill='freeze'/>", &[1.0], "none"),
        ("<move dur='4s' begin='0s;2s' end='2s;5s' fill='freeze'/>", &[1.0, 3.0, 6.0], "25 25 75"),
        ("<move dur='4s' begin='2s' end='1s'/>", &[3.0], "none"),
        ("<move dur='4s' begin='2s' end='1s;click'/>", &[3.0], "25"),
        ("<move dur='4s' begin='2s' end='1s;indefinite'/>", &[3.0], "25"),
        ("<move dur='4s' begin='click'/>", &[1.0], "none"),
    ]);
}

#[test]
fn restart() {
    assert_shifts(&[
        ("<move dur='4s' begin='2s;0s' min='4s'/>", &[3.0], "25"),
        (
            "<move dur='4s' begin='0s;2s;6s' restart='whenNotActive'/>",
            &[3.0, 5.0, 7.0],
            "75 none 25",
        ),
        ("<move dur='4s' begin='0s;4s' restart='whenNotActive'/>", &[5.0], "25"),
        ("<move dur='4s' begin='-5s;-2s' restart='whenNotActive'/>", &[1.0], "none"),
        ("<move dur='4s' begin='-2s;-1s;3s' restart='never'/>", &[1.0, 4.0], "75 none"),
    ]);
}

#[test]
fn syncbases() {
    assert_shifts(&[
        (
            "<move dur='4s' begin='b.end + 0.2s'/><animate id='b' dur='1s'/>",
            &[1.0, 1.5],
            "none 7.5",
        ),
        (r"<move dur='4s' begin='b\.c.end'/><animateMotion id='b.c' dur='1s'/>", &[1.5], "12.5"),
        ("<move dur='4s' begin='b.end'/><at id='b' values='x' dur='1s'/>", &[1.5], "12.5"),
        ("<move dur='4s' begin='b.end+1s'/><set id='b' begin='-3s' dur='1s'/>", &[0.5], "none"),
        (
            "<move dur='1s' begin='b.begin-0.5s'/><set id='b' dur='1s' begin='1;2.5;5.5'/>",
            &[1.3, 2.2, 5.3],
            "80 20 30",
        ),
        ("<move dur='4s' begin='2s' end='b.end'/><set id='b' dur='1s'/>", &[3.0], "none"),
        ("<move dur='4s' begin='2s' end='b.end'/><set id='b' begin='indefinite'/>", &[3.0], "25"),
        ("<move id='a' dur='1s' end='a.begin+0.7s' fill='freeze'/>", &[0.5, 1.5], "50 70"),
    ]);
}

/// SMIL Animation, 3.6.4. Browsers send these events only while they play.
#[test]
fn events_of_other_animations() {
    assert_shifts(&[
        ("<move dur='4s' begin='b.endEvent'/><set id='b' dur='1s'/>", &[0.5, 2.0], "none 25"),
        (
            "<move dur='4s' begin='b.repeat(2)'/><set id='b' dur='1s' repeatCount='5'/>",
            &[1.5, 3.0],
            "none 25",
        ),
        (
            "<move dur='4s' begin='b.repeat(2)'/><set id='b' dur='1s' repeatCount='2'/>",
            &[3.0],
            "none",
        ),
    ]);
}

#[test]
fn loops() {
    let times = &[0.5, 1.3, 5.3];
    assert_shifts(&[
        ("<move id='a' dur='1s' begin='0s;a.end+0.1s'/>", times, "50 20 90"),
        ("<move id='a' dur='1s' begin='0s;a.begin+0.7s'/>", times, "50 60 40"),
        (
            "<move id='a' dur='1s' begin='0;b.end-0.25s'/><set id='b' dur='1s' begin='a.begin+0.4s'/>",
            times,
            "50 15 70",
        ),
        (
            "<move id='a' dur='1s' begin='0;b.end-0.5s'/><set id='b' dur='1s' begin='a.begin+0.2s'/>",
            times,
            "50 60 40",
        ),
        ("<move id='a' dur='1s' begin='a.end'/>", times, "none none none"),
    ]);
}

#[test]
fn a_year_later_nothing_has_drifted() {
    // A year is a whole number of seconds, of 1.25 s and of 4 s.
    let times = &[YEAR + 0.5, YEAR + 1.1];
    assert_shifts(&[
        ("<move dur='4s' repeatCount='indefinite'/>", times, "12.5 27.5"),
        ("<move id='a' dur='1s' begin='0s;a.end+0.25s'/>", times, "50 none"),
        (
            "<move dur='1s' begin='a.begin+0.25s'/><set id='a' dur='1s' begin='0s;a.end+0.25s'/>",
            times,
            "25 85",
        ),
    ]);
}

#[test]
fn loops_that_start_together_keep_their_own_periods() {
    let loops = [1009, 1013, 1019, 1021, 1031, 1033].map(|millis| {
        format!("<at id='a{millis}' by='0' dur='{millis}ms' begin='start.end;a{millis}.end'/>")
    });
    let watched = "<move id='a' dur='1s' begin='start.end;a.end' additive='sum'/>";
    let mut scene =
        Scene::rect("", &format!("<set id='start' dur='1s'/>{watched}{}", loops.concat()));
    assert_eq!(scene.shifts_at(&[YEAR + 0.5]), "50");
    assert_eq!(scene.warnings(), [""; 0]);
}

#[test]
fn a_cycle_that_pulls_itself_earlier_is_broken() {
    let mut scene = Scene::rect(
        "",
        "<move id='a' dur='4s' begin='10s;b.begin-1ms'/><set id='b' dur='1s' begin='a.begin'/>",
    );
    assert_eq!(scene.shifts_at(&[9.0, 11.0, 15.0]), "none 25 none");
    assert_eq!(scene.warnings(), [""; 0]);
}

#[test]
fn a_loop_without_a_period_is_cut_off_with_a_diagnostic() {
    let endless = "<at id='a' by='0' dur='1ms' begin='0;a.end' end='9000h'/>";
    let mut scene = Scene::rect("", &format!("<move id='b' dur='1s' begin='0;b.end'/>{endless}"));
    assert_eq!(scene.shifts_at(&[YEAR + 0.5]), "50");
    let [warning] = &scene.warnings()[..] else { panic!("expected one warning") };
    assert!(warning.contains("limit on steps"), "{warning}");
}

#[test]
fn extreme_times_have_defined_results() {
    let huge = "9".repeat(400);
    assert_shifts(&[
        (&format!("<move dur='{huge}h' repeatCount='1e300'/>"), &[1.0], "0"),
        (&format!("<move dur='1s' begin='{huge};-{huge}'/>"), &[1.0], "none"),
        (&format!("<move id='a' dur='1s' begin='0;a.end+{huge}'/>"), &[0.5, 2.0], "50 none"),
        ("<move dur='1s' fill='freeze'/>", &[-1.0, f64::MAX, f64::MIN], "none 100 none"),
    ]);
}

#[test]
fn an_end_that_refers_to_its_own_animation_allows_no_further_interval() {
    assert_shifts(&[
        ("<move id='a' dur='4s' begin='0;5s' end='a.begin+2s'/>", &[1.0, 3.0, 6.0], "25 none none"),
        ("<move id='a' dur='4s' begin='0;a.end' end='a.end'/>", &[1.0, 5.0], "25 none"),
        ("<move id='a' dur='4s' end='a.begin-1s'/>", &[1.0], "none"),
        ("<move id='a' dur='4s' end='a.begin'/>", &[1.0], "none"),
    ]);
}
