//! The CRT look on a GPU: one more pass after pixels' own, with the shader in `crt.wgsl`.

use pixels::{Pixels, PixelsContext, wgpu};

use crate::render::{Layer, Rect};
use crate::ui::BEZEL;

const CURVATURE: f32 = 0.035;
/// The shader's `Tube`, with its padding.
const UNIFORM_FLOATS: usize = 12;

/// The part of the window that is shown as a picture tube.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tube(Rect);

impl Tube {
    /// Takes the look off the layer that asks for it, unless a panel lies on that and would be bent too.
    pub fn take_from(layers: &mut [Layer]) -> Option<Self> {
        let (screen, above) = layers.split_first_mut().filter(|(screen, _)| screen.crt)?;
        let is_clear =
            screen.rect.height > 0 && above.iter().all(|layer| !layer.rect.overlaps(screen.rect));
        screen.crt = !is_clear;
        is_clear.then_some(Self(screen.rect))
    }

    /// The pixel of the plain picture that shows at this one.
    pub fn flatten(self, (x, y): (usize, usize)) -> Option<(usize, usize)> {
        let Self(rect) = self;
        if !rect.overlaps(Rect { x, y, width: 1, height: 1 }) {
            return Some((x, y));
        }
        let plane = |pixel: usize, pixels: usize| (pixel as f32 + 0.5) / pixels as f32 * 2.0 - 1.0;
        let (across, down) = (plane(x - rect.x, rect.width), plane(y - rect.y, rect.height));
        let bent = |along: f32, other: f32, pixels: usize| {
            let bent = along * (1.0 + CURVATURE * other * other);
            (bent.abs() < 1.0).then_some(((bent + 1.0) / 2.0 * pixels as f32) as usize)
        };
        Some((rect.x + bent(across, down, rect.width)?, rect.y + bent(down, across, rect.height)?))
    }

    fn uniform(self) -> [f32; UNIFORM_FLOATS] {
        let [x, y, width, height] =
            [self.0.x, self.0.y, self.0.width, self.0.height].map(|n| n as f32);
        let linear = |level: u8| ((f32::from(level) / 255.0 + 0.055) / 1.055).powf(2.4);
        let [red, green, blue] = BEZEL.0.map(linear);
        // About 240 lines, as a television has.
        let pitch = (height / 240.0).round().max(2.0);
        [x, y, width, height, red, green, blue, CURVATURE, pitch, 0.0, 0.0, 0.0]
    }
}

pub struct CrtPass {
    pipeline: wgpu::RenderPipeline,
    sampler: wgpu::Sampler,
    uniform: wgpu::Buffer,
}

impl CrtPass {
    pub fn new(pixels: &Pixels<'_>) -> Self {
        let device = pixels.device();
        let module = &device.create_shader_module(wgpu::include_wgsl!("crt.wgsl"));
        let pipeline = device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label: Some("crt"),
            layout: None,
            vertex: wgpu::VertexState {
                module,
                entry_point: None,
                buffers: &[],
                compilation_options: Default::default(),
            },
            fragment: Some(wgpu::FragmentState {
                module,
                entry_point: None,
                targets: &[Some(pixels.render_texture_format().into())],
                compilation_options: Default::default(),
            }),
            primitive: Default::default(),
            depth_stencil: None,
            multisample: Default::default(),
            multiview_mask: None,
            cache: None,
        });
        let sampler = device.create_sampler(&wgpu::SamplerDescriptor {
            mag_filter: wgpu::FilterMode::Linear,
            min_filter: wgpu::FilterMode::Linear,
            ..Default::default()
        });
        let uniform = device.create_buffer(&wgpu::BufferDescriptor {
            label: Some("crt"),
            size: size_of::<[f32; UNIFORM_FLOATS]>() as u64,
            usage: wgpu::BufferUsages::UNIFORM | wgpu::BufferUsages::COPY_DST,
            mapped_at_creation: false,
        });
        Self { pipeline, sampler, uniform }
    }

    pub fn render(
        &self,
        tube: Tube,
        encoder: &mut wgpu::CommandEncoder,
        target: &wgpu::TextureView,
        context: &PixelsContext<'_>,
    ) {
        context.queue.write_buffer(
            &self.uniform,
            0,
            tube.uniform().map(f32::to_ne_bytes).as_flattened(),
        );
        // The texture is replaced whenever the window changes its size.
        let picture = context.texture.create_view(&Default::default());
        let resources = [
            wgpu::BindingResource::TextureView(&picture),
            wgpu::BindingResource::Sampler(&self.sampler),
            self.uniform.as_entire_binding(),
        ];
        let entries = (0..)
            .zip(resources)
            .map(|(binding, resource)| wgpu::BindGroupEntry { binding, resource });
        let bindings = context.device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: Some("crt"),
            layout: &self.pipeline.get_bind_group_layout(0),
            entries: &entries.collect::<Vec<_>>(),
        });
        let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments: &[Some(wgpu::RenderPassColorAttachment {
                view: target,
                resolve_target: None,
                ops: wgpu::Operations { load: wgpu::LoadOp::Load, store: wgpu::StoreOp::Store },
                depth_slice: None,
            })],
            ..Default::default()
        });
        let Tube(Rect { x, y, width, height }) = tube;
        pass.set_pipeline(&self.pipeline);
        pass.set_bind_group(0, &bindings, &[]);
        pass.set_scissor_rect(x as u32, y as u32, width as u32, height as u32);
        pass.draw(0..3, 0..1);
    }
}

#[cfg(test)]
mod tests {
    use pixels::wgpu::naga::{Expression, front::wgsl};

    #[test]
    fn the_shader_has_no_variable_index_for_fxc_to_refuse() {
        let module = wgsl::parse_str(include_str!("crt.wgsl")).unwrap();
        let functions = module.functions.iter().map(|(_, function)| function);
        for function in functions.chain(module.entry_points.iter().map(|entry| &entry.function)) {
            let mut expressions = function.expressions.iter();
            let has_one = expressions.any(|(_, it)| matches!(it, Expression::Access { .. }));
            assert!(!has_one, "{:?}", function.name);
        }
    }
}
