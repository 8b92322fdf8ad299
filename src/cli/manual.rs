//! `tapecade man`

use std::io::{self, Write};

use clap::Command;
use clap_mangen::Man;

const STATUSES: [&str; 4] = [
    "The cart ended, or the command did its work.",
    "The cart is wrong or failed, or its input was wrong.",
    "The command line is wrong, or a file cannot be read or written.",
    "The run took all the steps that \\-\\-max\\-steps allows.",
];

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
        write_examples(&mut page, ".SS", subcommand)?;
    }
    writeln!(page, ".SH \"EXIT STATUS\"")?;
    for (status, meaning) in STATUSES.iter().enumerate() {
        writeln!(page, ".TP\n{status}\n{meaning}")?;
    }
    write_examples(&mut page, ".SH", &command)?;
    Ok(page)
}

fn write_examples(page: &mut Vec<u8>, heading: &str, command: &Command) -> io::Result<()> {
    let help = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    let Some((_, examples)) = help.split_once('\n') else { return Ok(()) };
    writeln!(page, "{heading} EXAMPLES\n.nf\n{}\n.fi", examples.replace('-', "\\-"))
}
