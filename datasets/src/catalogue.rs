//! The list of built-in files. A new data set is one line here.

use crate::Info;

macro_rules! files {
    ($folder:literal: $($name:literal,)*) => {
        &[$(Info::new($name, include_str!(concat!("../", $folder, "/", $name, ".csv")))),*]
    };
}

pub(crate) const SERIES: &[Info] = files! { "series":
    "hard-rods",
    "hard-disks",
    "hard-spheres",
    "hyperspheres-4",
    "hyperspheres-5",
    "hyperspheres-6",
    "hyperspheres-7",
    "hyperspheres-8",
    "soft-spheres-6",
    "soft-spheres-9",
    "soft-spheres-12",
    "anharmonic-oscillator",
    "four-factors",
    "ising-square",
    "saw-square",
    "saw-cubic",
};

pub(crate) const EQUATIONS: &[Info] = files! { "equations":
    "hard-rods-exact",
    "henderson",
    "liu-disks",
    "kolafa-rottner-88",
    "kolafa-rottner-89",
    "kolafa-rottner-90",
    "carnahan-starling",
    "carnahan-starling-kolafa",
    "liu-spheres",
    "klm",
    "mklm",
};

pub(crate) const TABLES: &[Info] = files! { "tables":
    "hard-disks-md",
    "hard-spheres-md",
    "soft-spheres-6-mc",
    "soft-spheres-12-mc",
    "soft-spheres-6-freezing",
    "soft-spheres-9-freezing",
    "soft-spheres-12-freezing",
    "anharmonic-oscillator-energies",
};
