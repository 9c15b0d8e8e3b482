//! The stored model of `auto`.

use std::collections::BTreeSet;

use resum_select::model::Model;
use xtask::fit::MODEL_FILE;

#[test]
fn the_stored_model_is_written_back_as_it_was_read() {
    let text = std::fs::read_to_string(xtask::workspace_root().join(MODEL_FILE)).unwrap();
    let model = Model::parse(&text).unwrap();
    assert!(model.to_string() == text);
    assert!(Model::built_in() == Some(&model));
}

#[test]
fn the_stored_model_knows_exactly_the_members_of_the_registry() {
    let members = resum_study::ROLES.members.iter();
    let members = Vec::from_iter(BTreeSet::from_iter(members.map(|member| member.name)));
    let model = Model::built_in().unwrap();
    for network in [&model.own, &model.peers] {
        assert_eq!(network.members(), members, "run `cargo xtask fit`");
    }
}
