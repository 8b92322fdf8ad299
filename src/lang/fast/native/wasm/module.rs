//! The module around the functions. It imports `page.memory`, and exports `run`.

use wasm_encoder::ValType::{I32, I64, V128};
use wasm_encoder::{
    BranchHint, BranchHints, CodeSection, Encode, ExportKind, ExportSection, FunctionSection,
    ImportSection, MemoryType, Module, TypeSection, ValType,
};

use super::control::{Function, Layout};
use super::listing::Listing;

/// The locals from 0 on. `run` takes the first two, and the other functions pass all five on.
pub const PARAMETERS: [ValType; 5] = [I32, I32, I32, I64, I64];
const OTHER_LOCALS: [(u32, ValType); 2] = [(11, I64), (1, V128)];

pub fn module(listing: &Listing) -> Vec<u8> {
    let (mut types, mut imports, mut functions, mut exports, mut hints, mut code) = (
        TypeSection::new(),
        ImportSection::new(),
        FunctionSection::new(),
        ExportSection::new(),
        BranchHints::new(),
        CodeSection::new(),
    );
    types.ty().function(PARAMETERS, [I32]);
    types.ty().function([I32; 2], [I32]);
    let memory = MemoryType {
        minimum: 0,
        maximum: None,
        memory64: false,
        shared: false,
        page_size_log2: None,
    };
    imports.import("page", "memory", memory);

    let layout = Layout::of(listing);
    let mut add = |kind, locals: &[(u32, ValType)], Function { body, rare_branches }| {
        let mut bytes = Vec::new();
        locals.len().encode(&mut bytes);
        for (count, local) in locals {
            count.encode(&mut bytes);
            local.encode(&mut bytes);
        }
        let hint = |&at| BranchHint {
            branch_func_offset: (bytes.len() + at) as u32,
            branch_hint_value: 0,
        };
        if !rare_branches.is_empty() {
            hints.function_hints(functions.len(), rare_branches.iter().map(hint));
        }
        bytes.extend(body);
        code.raw(&bytes);
        functions.function(kind);
    };
    (0..listing.sections.len()).for_each(|section| add(0, &OTHER_LOCALS, layout.section(section)));
    add(0, &OTHER_LOCALS, layout.rows());
    add(1, &[(1, I32), (2, I64)], layout.start());
    exports.export("run", ExportKind::Func, functions.len() - 1);

    let mut module = Module::new();
    module.section(&types).section(&imports).section(&functions).section(&exports);
    module.section(&hints).section(&code);
    module.finish()
}
