//! Regexes, and the built-ins that take one. Those that fill the field table can fail or are `world`.

builtins! {
    "$regex" { (&Str, &Str) -> Result<Regex> = regex::literal; }
    "~" {
        (&Any, &Regex) -> bool = regex::matches, world;
        (&Any, &Any) -> Result<bool> = regex::matches_any;
    }

    "split" { (&Any) -> Option<Vec<Str>> = regex::split_at_blanks; }
    "split" { (&Any, &Any) -> Result<Option<Vec<Str>>> = regex::split; }
    "&split" { () -> FnPtr = regex::split_as_value; }

    "sub" {
        (&Str, &Regex) -> Result<Str> = regex::remove_first;
        (&Str, &Str) -> Result<Str> = regex::remove_first;
        (&Any, &Any) -> Result<Option<Str>> = regex::remove_first_any;
    }
    "sub" {
        (&Str, &Regex, &Any) -> Result<Str> = regex::sub;
        (&Str, &Str, &Any) -> Result<Str> = regex::sub;
        (&Any, &Any, &Any) -> Result<Option<Str>> = regex::sub_any;
    }
    "&sub" { () -> FnPtr = regex::sub_as_value; }

    "gsub" {
        (&Str, &Regex) -> Result<Str> = regex::remove_all;
        (&Str, &Str) -> Result<Str> = regex::remove_all;
        (&Any, &Any) -> Result<Option<Str>> = regex::remove_all_any;
    }
    "gsub" {
        (&Str, &Regex, &Any) -> Result<Str> = regex::gsub;
        (&Str, &Str, &Any) -> Result<Str> = regex::gsub;
        (&Any, &Any, &Any) -> Result<Option<Str>> = regex::gsub_any;
    }
    "&gsub" { () -> FnPtr = regex::gsub_as_value; }
}
