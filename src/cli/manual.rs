//! `tapecade man`

use std::io::{self, Write};

use clap::Command;
use clap_mangen::Man;

/// One page in roff, with a section for each command.
pub fn page(command: Command) -> io::Result<Vec<u8>> {
    let mut command = command.disable_help_subcommand(true);
    command.build();
    let (mut page, man) = (Vec::new(), Man::new(command.clone()));
    for render in [
        Man::render_title,
        Man::render_name_section,
        Man::render_synopsis_section,
        Man::render_options_section,
    ] {
        render(&man, &mut page)?;
    }
    for subcommand in command.get_subcommands() {
        let (mut part, man) = (Vec::new(), Man::new(subcommand.clone()));
        for render in [
            Man::render_description_section,
            Man::render_synopsis_section,
            Man::render_options_section,
        ] {
            render(&man, &mut part)?;
        }
        let part =
            String::from_utf8_lossy(&part).replace(".SH ", ".SS ").replace(".SS DESCRIPTION\n", "");
        write!(page, ".SH \"TAPECADE {}\"\n{part}", subcommand.get_name().to_uppercase())?;
    }
    let examples = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    writeln!(
        page,
        ".SH EXAMPLES\n.nf\n{}\n.fi",
        examples.trim_start_matches("Examples:\n").replace('-', "\\-")
    )?;
    Ok(page)
}
