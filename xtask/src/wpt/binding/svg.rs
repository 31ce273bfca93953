//! Host functions for SVG attributes and animation elements.

use swivel_style::geometry::svg_length;
use swivel_values::Context;
use swivel_values::cssparser::Parser;
use swivel_values::specified::Angle;

use super::host::{Binder, Handle};

pub(super) fn bind(binder: &Binder<'_>) -> rquickjs::Result<()> {
    binder.define("animatedAttribute", |host, (element, name): (Handle, String)| {
        let (element, styled) = (host.element(element)?, host.document().styled()?);
        Ok(styled.engine().animated_attribute(element, &name).map(str::to_owned))
    })?;
    binder.define("svgLength", |host, (element, name, text): (Handle, String, String)| {
        let (element, styled) = (host.element(element)?, host.document().styled()?);
        let (engine, size) = (styled.engine(), styled.geometry().viewport_size(element));
        let basis = match &*name {
            _ if name.contains(['x', 'X']) || name.ends_with("idth") => size.width,
            _ if name.contains(['y', 'Y']) || name.ends_with("eight") => size.height,
            _ => size.width.hypot(size.height) / std::f64::consts::SQRT_2,
        };
        let context = engine.style(element).map(|style| style.context(engine.device().viewport()));
        Ok(svg_length(&text, &context.unwrap_or_default(), basis))
    })?;
    binder.define("svgAngle", |_, (text,): (String,)| {
        let angle = Angle::parse(&mut Parser::new(&text)).ok();
        Ok(text.parse::<f64>().ok().or(angle.map(|angle| angle.compute(&Context::default()))))
    })?;
    binder.define("seek", |host, (seconds,)| {
        host.document().engine_mut().seek(seconds);
        Ok(())
    })?;
    binder.define("beginElement", |host, (element, offset)| {
        let element = host.element(element)?;
        host.document().engine_mut().begin_element(element, offset);
        Ok(())
    })?;
    binder.define("endElement", |host, (element, offset)| {
        let element = host.element(element)?;
        host.document().engine_mut().end_element(element, offset);
        Ok(())
    })
}
