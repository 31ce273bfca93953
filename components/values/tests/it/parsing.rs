//! The grammar and the serializations of the ten properties.

use swivel_values::cssparser::Parser;
use swivel_values::specified::{Angle, Length, LengthPercentage, Number, Time};
use swivel_values::{ComputedValue, Context, FontMetrics, Property, Size, SpecifiedValue};

use crate::support::{assert_errors, assert_serializations, computed, parse, resolved, rows};

#[test]
fn transform_lists() {
    assert_serializations(
        r"
        transform | NONE | none | none
        transform | TRANSLATEX(1IN)scaleY(50%) | translateX(1in) scaleY(0.5) | matrix(1, 0, 0, 0.5, 96, 0)
        transform | translate( 25% , 0 ) | translate(25%, 0px) | matrix(1, 0, 0, 1, 50, 0)
        transform | rotate(0) /**/ skew(0, 0) | rotate(0deg) skew(0deg, 0deg) | matrix(1, 0, 0, 1, 0, 0)
        transform | r\6f tate(.25turn | rotate(0.25turn) | matrix(0, 1, -1, 0, 0, 0)
        transform | rotateX(1turn) | rotateX(1turn) | matrix(1, 0, 0, 1, 0, 0)
        transform | rotate(1e10deg) | rotate(1e+10deg) | matrix(0.173648, -0.984808, 0.984808, 0.173648, 0, 0)
        transform | rotate3d(0, 0, 0, 10deg) | rotate3d(0, 0, 0, 10deg) | matrix(1, 0, 0, 1, 0, 0)
        transform | perspective(none) | perspective(none) | matrix(1, 0, 0, 1, 0, 0)
        transform | perspective(0) | perspective(0px) | matrix3d(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, -1, 0, 0, 0, 1)
        ",
    );
}

#[test]
fn other_properties() {
    assert_serializations(
        "
        translate | 2em 0 0 | 2em | 32px
        translate | 10px 0% | 10px 0% | 10px 0%
        translate | 0 0 3px | 0px 0px 3px | 0px 0px 3px
        rotate | 50grad Y | y 50grad | y 45deg
        rotate | -2 0 0 10deg | x -10deg | x -10deg
        rotate | 0 0 -1 10deg | -10deg | -10deg
        rotate | 1 2 3 1turn | 1 2 3 1turn | 1 2 3 360deg
        scale | 150% 1.5 1 | 1.5 | 1.5
        scale | 2 2 3 | 2 2 3 | 2 2 3
        perspective | 0.5px | 0.5px | 0.5px
        transform-origin | bottom | center bottom | 100px 100px
        transform-origin | top right 1em | right top 1em | 200px 0px 16px
        perspective-origin | bottom 10% right 20px | right 20px bottom 10% | 180px 90px
        perspective-origin | -14.76px | -14.76px center | -14.75px 50px
        transform-box | Stroke-Box | stroke-box | stroke-box
        transform-style | preserve-3D | preserve-3d | preserve-3d
        backface-visibility | hidden | hidden | hidden
        ",
    );
}

#[test]
fn errors_give_the_reason_and_the_place() {
    assert_errors(
        "
        transform | | 1 | expected a transform function
        transform | scale(2) rotate(45) | 17 | expected an angle
        transform | scale(2), rotate(1deg) | 9 | not commas
        transform | scale (2) | 1 | must follow the function's name
        transform | spin(2) | 1 | unknown transform function
        transform | scale3d(1, 2) | 13 | too few arguments
        transform | scale(1 2) | 8 | expected a comma
        transform | scaleX(1, 2) | 9 | expected a closing parenthesis
        transform | translateZ(1%) | 12 | expected a length
        transform | none scale(1) | 6 | unexpected text
        perspective | -1px | 1 | negative
        perspective | 100 | 1 | expected a length
        rotate | 0 | 1 | expected an angle
        transform-origin | top 1px | 1 | horizontal position, then a vertical
        perspective-origin | left 10px top | 11 | unexpected text
        transform-box | margin-box | 1 | expected content-box
        scale | inherit | 1 | expected a number
        ",
    );
    let error = parse("transform", "scale(2)\r\n  skew(1px)").unwrap_err();
    assert_eq!((error.line(), error.column()), (2, 8));
}

#[test]
fn parsing_stops_before_important() {
    for &property in Property::ALL {
        let text = format!("{} !important", ComputedValue::initial(property));
        let input = &mut Parser::new(&text);
        assert_eq!(SpecifiedValue::parse(property, input).unwrap().property(), property);
        assert!(swivel_values::cssparser::parse_important(input).is_ok(), "{text}");
    }
}

#[test]
fn numbers_have_six_significant_digits() {
    let table = "
        1234567 | 1.23457e+06
        999999.5 | 1e+06
        123456.7 | 123457
        9.9999996 | 10
        17.78125 | 17.7812
        +.0001 | 0.0001
        0.00001234567 | 1.23457e-05
        -0 | 0
        1e39 | 3.40282e+38
    ";
    for [text, expected] in rows(table) {
        assert_eq!(parse("scale", text).unwrap().to_string(), expected);
    }
}

#[test]
fn every_length_unit() {
    let font = FontMetrics::new(20.0).with_x_height(9.0).with_zero_advance(11.0);
    let font = font.with_cap_height(14.0).with_ideograph_advance(21.0).with_line_height(30.0);
    let context = Context::new(Size::new(1000.0, 500.0)).with_font(font);
    let context = context.with_root_font(FontMetrics::new(10.0));
    let table = "
        96 | 96px 1in 2.54cm 25.4mm 101.6Q 72pt 6pc
        20 | 1em 2rem 4rex 4rch 2ric
        9 | 1ex
        11 | 1ch
        14 | 1cap 2rcap
        21 | 1ic
        60 | 2lh 5rlh
        10 | 1vw 1vi 1vmax 1svw 1lvi 1dvmax 1cqw 1cqi 1cqmax
        5 | 1vh 1vb 1vmin 1svh 1lvb 1dvmin 1cqh 1cqb 1cqmin
    ";
    for [px, lengths] in rows(table) {
        for text in lengths.split(' ') {
            let length = Length::parse(&mut Parser::new(text)).unwrap().compute(&context);
            assert!((length - px.parse::<f64>().unwrap()).abs() < 1e-9, "{text} is {length}px");
        }
    }
}

#[test]
fn numeric_types_for_hosts() {
    let (input, context) = (Parser::new, &Context::default());
    assert!(Number::parse_integer(&mut input("2.0")).is_err());
    assert_eq!(Number::parse_integer(&mut input("calc(-2.5)")).unwrap().compute(context), -2.0);
    assert_eq!(Number::parse_or_percentage(&mut input("50%")).unwrap().compute(context), 0.5);
    assert_eq!(Time::parse(&mut input("250ms")).unwrap().compute(context), 0.25);
    assert!(Time::parse(&mut input("0")).is_err());
    assert!(Angle::parse(&mut input("0")).is_err());
    assert_eq!(LengthPercentage::parse(&mut input("7px")), Ok(LengthPercentage::px(7.0)));

    let width = LengthPercentage::parse_non_negative(&mut input("calc(50% - 20px)")).unwrap();
    assert_eq!([100.0, 10.0].map(|basis| width.compute(context).resolve(basis)), [30.0, 0.0]);
}

#[test]
fn webkit_aliases() {
    assert_eq!(Property::from_name("-WebKit-Transform-Style"), Some(Property::TransformStyle));
    assert_eq!(Property::from_name("-webkit-rotate"), None);
    let prefixed = |property, text| {
        SpecifiedValue::parse_prefixed(property, &mut Parser::new(text)).unwrap().to_string()
    };
    assert_eq!(prefixed(Property::Perspective, "100"), "100px");
    assert_eq!(prefixed(Property::Transform, "perspective(100)"), "perspective(100px)");
}

#[test]
fn the_origin_attribute_takes_plain_numbers() {
    let origin = SpecifiedValue::parse_attribute(Property::TransformOrigin, "30 bottom").unwrap();
    assert_eq!(resolved(origin.compute(&Context::default())), "30px 100px");
    assert!(parse("transform-origin", "30 bottom").is_err());
}

#[test]
fn computed_lists_have_a_short_and_a_typed_om_form() {
    let table = "
        translateY(1em) | translateY(16px) | translate(0px, 16px)
        translate(5%, 0) | translate(5%) | translate(5%, 0px)
        translateZ(2px) | translateZ(2px) | translate3d(0px, 0px, 2px)
        scale(3, 3) scaleZ(2) | scale(3) scaleZ(2) | scale(3, 3) scale3d(1, 1, 2)
        rotateY(.5turn) | rotateY(180deg) | rotate3d(0, 1, 0, 180deg)
        skewY(4deg) skew(1deg, 2deg) | skewY(4deg) skew(1deg, 2deg) | skewY(4deg) skew(1deg, 2deg)
    ";
    for [text, shortest, typed] in rows(table) {
        let value = computed("transform", text);
        assert_eq!([value.to_string(), value.to_typed_om_string()], [shortest, typed]);
    }
}
