//! The difference between two JSON values, as a merge patch (RFC 7396).

use serde_json::Value;

/// The patch that turns `usual` into `own`, but for any field that is null in `own`, which it removes.
pub(super) fn between(usual: &Value, own: &Value) -> Value {
    let (Value::Object(usual), Value::Object(own)) = (usual, own) else { return own.clone() };
    let removed = usual.keys().filter(|key| !own.contains_key(*key));
    let changed = own.iter().filter_map(|(key, value)| {
        let before = usual.get(key).unwrap_or(&Value::Null);
        // The text tells 0 from -0, which a shot's hash can too.
        let [old, new] = [before, value].map(Value::to_string);
        (old != new).then(|| (key.clone(), between(before, value)))
    });
    Value::Object(removed.map(|key| (key.clone(), Value::Null)).chain(changed).collect())
}

pub(super) fn apply(usual: Value, patch: Value) -> Value {
    let Value::Object(patch) = patch else { return patch };
    let mut fields = if let Value::Object(fields) = usual { fields } else { Default::default() };
    for (key, change) in patch {
        let before = fields.remove(&key).unwrap_or_default();
        if !change.is_null() {
            fields.insert(key, apply(before, change));
        }
    }
    Value::Object(fields)
}
