//! [Box shadows](https://drafts.csswg.org/css-backgrounds-3/#box-shadow).

use swivel_properties::shadow::Shadow;
use swivel_values::Matrix;

use super::{Edges, PaintedBox, RoundedRect};
use crate::display_list::{BLUR_REACH, DisplayList, Filter, Group, Shape};
use crate::recorder::Recorder;

impl Recorder<'_> {
    pub(super) fn paint_outer_shadows(&mut self, painted: &PaintedBox<'_>, edges: &Edges) {
        for shadow in self.box_shadows(painted).filter(|shadow| !shadow.is_inset) {
            let area = moved(edges.border_edge.outset(shadow.spread), shadow);
            let around =
                area.rect.union(&edges.border_edge.rect).inflate(reach(shadow), reach(shadow));
            self.list.push_clip(
                Shape::new(RoundedRect::from(around).ring(&edges.border_edge), painted.matrix)
                    .even_odd(),
            );
            self.fill_blurred(painted, painted.shape(&area), shadow);
            self.list.pop();
        }
    }

    pub(super) fn paint_inner_shadows(&mut self, painted: &PaintedBox<'_>, edges: &Edges) {
        for shadow in self.box_shadows(painted).filter(|shadow| shadow.is_inset) {
            let padding_edge = edges.padding_edge();
            let hole = moved(padding_edge.outset(-shadow.spread), shadow);
            let around = hole.rect.union(&padding_edge.rect).inflate(reach(shadow), reach(shadow));
            self.list.push_clip(painted.shape(&padding_edge));
            self.fill_blurred(
                painted,
                Shape::new(RoundedRect::from(around).ring(&hole), painted.matrix).even_odd(),
                shadow,
            );
            self.list.pop();
        }
    }

    /// From the back to the front.
    fn box_shadows<'s>(
        &self,
        painted: &PaintedBox<'s>,
    ) -> impl Iterator<Item = &'s Shadow> + use<'s> {
        let shadows = self.keys.shadows.box_shadow.declared(painted.style);
        shadows.into_iter().flat_map(|shadows| shadows.iter().rev())
    }

    fn fill_blurred(&mut self, painted: &PaintedBox<'_>, shape: Shape, shadow: &Shadow) {
        let color = self.keys.color(&shadow.color, painted.style);
        blurred(&mut self.list, shadow, painted.matrix, |list| list.fill_color(shape, color));
    }
}

/// Blurs what `draw` adds: <https://drafts.csswg.org/css-backgrounds-3/#shadow-blur>.
pub(crate) fn blurred(
    list: &mut DisplayList,
    shadow: &Shadow,
    matrix: Matrix,
    draw: impl FnOnce(&mut DisplayList),
) {
    let depth = list.depth();
    if shadow.blur > 0.0 {
        list.push_group(Group {
            filter: Some(Filter::blur(shadow.blur / 2.0, matrix)),
            ..Group::default()
        });
    }
    draw(list);
    list.pop_to(depth);
}

fn moved(area: RoundedRect, shadow: &Shadow) -> RoundedRect {
    RoundedRect { rect: area.rect.translate(shadow.offset.into()), ..area }
}

/// Beyond how many pixels from its edge a shadow surely has no effect.
fn reach(shadow: &Shadow) -> f64 {
    (BLUR_REACH * shadow.blur / 2.0).ceil() + 1.0
}
