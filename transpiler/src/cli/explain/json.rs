//! The explanation as data. `docs/inspecting.md` describes the format, which may gain fields but never loses one.

use ironloop::internal::{Explanation, FindingKind, Sources, Span, Variable};
use serde_json::{Value, json};

pub fn write(explanation: &Explanation, sources: &Sources) -> String {
    let variables = |variables: &[Variable]| -> Vec<Value> {
        variables.iter().map(|Variable { name, ty, is_dynamic }| json!({ "name": name, "type": ty, "dynamic": is_dynamic })).collect()
    };
    let functions = explanation.functions.iter().map(|function| {
        let copies = function.copies.iter().map(|copy| {
            json!({ "parameters": variables(&copy.parameters), "result": copy.result, "variables": variables(&copy.variables) })
        });
        json!({ "name": function.name, "place": place(function.span, sources), "signatures": copies.collect::<Vec<_>>() })
    });
    let findings = explanation.findings.iter().map(|finding| {
        json!({
            "kind": match finding.kind {
                FindingKind::Dynamic => "dynamic",
                FindingKind::Copy => "copy",
            },
            "place": place(finding.span, sources),
            "message": finding.message,
            "remedy": finding.remedy,
            "uses": finding.uses.iter().map(|&span| place(span, sources)).collect::<Vec<_>>(),
        })
    });
    format!(
        "{:#}\n",
        json!({ "functions": functions.collect::<Vec<_>>(), "findings": findings.collect::<Vec<_>>() })
    )
}

fn place(span: Span, sources: &Sources) -> Value {
    let at = sources.position(span);
    json!({ "file": sources.file(span.file).name(), "line": at.line, "column": at.column })
}
