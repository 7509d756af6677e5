//! Python's values as JSON, and errors as Python's.

use std::fmt::Display;

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyFloat, PyInt, PyList, PyMapping, PyString, PyTuple};
use serde::de::DeserializeOwned;
use serde::ser::{Error, Serialize, Serializer};

/// As in the project's files. It also ends a list that holds itself.
const DEEPEST: usize = 32;

pub fn value_error(error: impl Display) -> PyErr {
    PyValueError::new_err(error.to_string())
}

pub fn json(value: &impl Serialize) -> PyResult<String> {
    serde_json::to_string(value).map_err(value_error)
}

/// Dicts, lists, tuples, text, numbers and NumPy's arrays. Python's own `json` takes as long as a shot.
pub fn json_of(value: &Bound<PyAny>) -> PyResult<String> {
    let text = serde_json::to_string(&Plain(value.clone(), 0));
    text.map_err(|error| PyTypeError::new_err(error.to_string()))
}

/// An error names the field.
pub fn read<T: DeserializeOwned>(value: &Bound<PyAny>) -> PyResult<T> {
    let value: serde_json::Value = serde_json::from_str(&json_of(value)?).map_err(value_error)?;
    serde_path_to_error::deserialize(value).map_err(value_error)
}

/// A value, and how deep it lies.
struct Plain<'py>(Bound<'py, PyAny>, usize);

impl Serialize for Plain<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let Self(value, depth) = self;
        let inner = |value| Plain(value, depth + 1);
        if *depth > DEEPEST {
            Err(Error::custom(format!("values may nest {DEEPEST} deep")))
        } else if let Ok(number) = value.cast::<PyFloat>() {
            // JSON has no NaN, and the simulator takes the largest number for one.
            out.serialize_f64(Some(number.value()).filter(|it| it.is_finite()).unwrap_or(f64::MAX))
        } else if let Ok(text) = value.cast::<PyString>() {
            out.serialize_str(text.to_str().map_err(Error::custom)?)
        } else if let Ok(dict) = value.cast::<PyDict>() {
            out.collect_map(dict.iter().map(|(key, value)| (inner(key), inner(value))))
        } else if let Ok(list) = value.cast::<PyList>() {
            out.collect_seq(list.iter().map(inner))
        } else if let Ok(tuple) = value.cast::<PyTuple>() {
            out.collect_seq(tuple.iter().map(inner))
        } else if let Ok(truth) = value.cast::<PyBool>() {
            out.serialize_bool(truth.is_true())
        } else if value.is_instance_of::<PyInt>() {
            out.serialize_i128(value.extract().map_err(Error::custom)?)
        } else if value.is_none() {
            out.serialize_none()
        } else if value.cast::<PyMapping>().is_ok() {
            let dict = value.py().get_type::<PyDict>().call1((value,));
            inner(dict.map_err(Error::custom)?).serialize(out)
        } else {
            let refuse =
                |_| format!("{} is no number, text, list, dict or array", value.get_type());
            inner(value.call_method0("tolist").map_err(refuse).map_err(Error::custom)?)
                .serialize(out)
        }
    }
}
