// The cart's screen as a picture tube shows it. It is drawn over that part of the plain picture.

struct Tube {
    // The screen's corner and size, in pixels.
    corner: vec2f,
    size: vec2f,
    // The colour around it.
    bezel: vec3f,
    curvature: f32,
    // The pixels from one scan line to the next.
    pitch: f32,
}

@group(0) @binding(0) var picture: texture_2d<f32>;
@group(0) @binding(1) var smoothly: sampler;
@group(0) @binding(2) var<uniform> tube: Tube;

const TAU = 6.2831853;

// One triangle that covers the viewport.
@vertex
fn vertex(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    return vec4f(f32(index & 1u) * 4.0 - 1.0, f32(index >> 1u) * 4.0 - 1.0, 0.0, 1.0);
}

// `at` is in pixels from the screen's corner.
fn light(at: vec2f) -> vec3f {
    let inside = clamp(at, vec2f(0.5), tube.size - 0.5);
    let place = (tube.corner + inside) / vec2f(textureDimensions(picture));
    return textureSampleLevel(picture, smoothly, place, 0.0).rgb;
}

// Light that spreads in the glass, gathered along a spiral.
fn glow(at: vec2f) -> vec3f {
    const TAPS = 12;
    const GOLDEN_ANGLE = 2.3999632;
    var sum = vec3f(0.0);
    for (var tap = 0; tap < TAPS; tap++) {
        let angle = f32(tap) * GOLDEN_ANGLE;
        let reach = 2.2 * tube.pitch * sqrt((f32(tap) + 0.5) / TAPS);
        sum += light(at + reach * vec2f(cos(angle), sin(angle)));
    }
    return sum / TAPS;
}

@fragment
fn fragment(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
    // From -1 to 1 across the screen. `Tube::flatten` bends the mouse in the same way.
    let plane = (pixel.xy - tube.corner) / tube.size * 2.0 - 1.0;
    let bent = plane * (1.0 + tube.curvature * plane.yx * plane.yx);
    let at = (bent + 1.0) / 2.0 * tube.size;

    let smear = vec2f(0.2 * tube.pitch, 0.0);
    let beam = (light(at - smear) + 2.0 * light(at) + light(at + smear)) / 4.0;
    // A bright beam is wider, and fills more of the gap between lines. The lines and the mask keep
    // to whole pixels, since bending them would make moiré.
    let gap = 0.5 - 0.5 * cos(TAU * floor(pixel.y) / tube.pitch);
    let lines = 1.0 - gap * mix(0.7, 0.4, max(beam.r, max(beam.g, beam.b)));
    // Direct3D's FXC refuses a write to a vector by a variable index.
    let mask = select(vec3f(0.78), vec3f(1.44), vec3u(0u, 1u, 2u) == vec3u(u32(pixel.x) % 3u));
    let edges = 1.0 - bent * bent;
    let vignette = pow(max(edges.x * edges.y, 0.0001), 0.08);
    let colour = (beam * lines * mask * 1.2 + glow(at) * 0.2 + 0.0015) * vignette;

    // The distance outside the glass, whose corners are rounded.
    let radius = 0.02 * tube.size.y;
    let outside = length(max(abs(bent) * tube.size / 2.0 - (tube.size / 2.0 - radius), vec2f(0.0))) - radius;
    return vec4f(mix(colour, tube.bezel, smoothstep(-1.0, 0.5, outside)), 1.0);
}
