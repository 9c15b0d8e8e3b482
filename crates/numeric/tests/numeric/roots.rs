use proptest::prelude::*;
use resum_numeric::{Big, Complex64, Exact, Field, Poly, Tracked, roots, roots_c64};

use crate::{exact, seeded};

fn with_roots(roots: &[Exact]) -> Poly<Exact> {
    let one = Poly::new(vec![Exact::one()]);
    roots.iter().fold(one, |poly, root| {
        poly.times(&Poly::new(vec![-root, Exact::one()]))
    })
}

fn assert_recovers(expected: &[Exact], bits: usize) {
    let poly = with_roots(expected);
    let real = poly.coefficients().iter().all(Exact::is_real);
    let found = roots(&poly.map(|c| Big::new(c, bits))).unwrap();
    assert_eq!(found.len(), expected.len());
    for root in expected {
        let close = |z: &&Big| (*z - Big::new(root, bits)).log2_abs() <= root.log2_abs() - 200.0;
        let matches: Vec<_> = found.iter().filter(close).collect();
        assert_eq!(matches.len(), 1, "{root} in {found:?}");
        assert!(!real || matches[0].is_real() == root.is_real());
    }
}

#[test]
fn finds_wilkinsons_roots() {
    assert_recovers(&(1..=100).map(Exact::from).collect::<Vec<_>>(), 768);
}

#[test]
fn separates_clusters_and_extreme_scales() {
    let near_one = "1.0000000000000000000000000000000000000001";
    for roots in [
        &["1", near_one, "3"][..],
        &["1+1e-40i", "1-1e-40i", "3"],
        &["1e-500", "0", "-1", "1e500"],
        &["1e400+1e400i", "1e400-1e400i"],
        &["1", "-1", "i", "-i"],
    ] {
        assert_recovers(
            &roots.iter().map(|text| exact(text)).collect::<Vec<_>>(),
            512,
        );
    }
}

#[test]
fn doubles_solve_an_even_polynomial() {
    let found = roots_c64(&[1.0, 0.0, 0.0, 0.0, 1.0].map(Complex64::from)).unwrap();
    assert_eq!(found.len(), 4);
    assert!(found.iter().sum::<Complex64>().norm() < 1e-13);
    assert!(found.iter().all(|z| (z.powu(4) + 1.0).norm() < 1e-13));
}

#[test]
fn splits_by_multiplicity() {
    let roots = ["1/3", "1/3", "1/3", "2", "5", "-1/7", "-1/7"].map(exact);
    let parts = with_roots(&roots)
        .map(|c| Tracked::new(c, 128))
        .square_free()
        .unwrap();
    let shape: Vec<_> = parts
        .iter()
        .map(|(part, count)| (part.degree(), *count))
        .collect();
    assert_eq!(shape, [(2, 1), (1, 2), (1, 3)]);
    assert!(parts[2].0.evaluate(&Tracked::new(&roots[0], 128)).is_zero());
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn recovers_random_roots(parts in prop::collection::btree_set((-40..40i64, 0..4i64), 1..20), real: bool) {
        let point = |re, im: i64| Exact::complex(&Exact::ratio(re, 7).unwrap(), &im.into());
        let mut expected: Vec<_> = parts.iter().map(|&(re, im)| point(re, im)).collect();
        expected.extend(parts.iter().filter(|part| real && part.1 > 0).map(|&(re, im)| point(re, -im)));
        assert_recovers(&expected, 384);
    }
}
