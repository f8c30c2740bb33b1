use boxsweep::{Container, report};

use crate::layouts::{empty, named, two_containers};

fn names_read_back(names: &[&str]) -> Vec<String> {
    let table = report::csv(&named(names));
    csv::Reader::from_reader(table.as_bytes()).records().map(|row| row.unwrap()[2].to_owned()).collect()
}

#[test]
fn rows_are_in_loading_order_and_in_the_users_unit() {
    assert_eq!(
        report::csv(&two_containers()),
        "\u{FEFF}container,order,box,x,y,z,width,height,depth,unit,weight,stop,load,support\r\n\
         1,1,crate,0,0,0,0.1,0.2,0.3,m,12.5,1,2.5,1\r\n\
         1,2,lamp,0,0.2,0,0.2,0.001,0.3,m,2.5,2,0,0.5\r\n\
         2,1,crate,0,0,0,0.1,0.2,0.3,m,12.5,1,0,1\r\n"
    );
}

#[test]
fn ordinary_names_read_back_unchanged() {
    let names = ["Kühlschrank", "nuts, bolts", "24\" screen", "A-1; spare", "a+b=c", "箱", ""];
    assert_eq!(names_read_back(&names), names);
}

#[test]
fn no_cell_starts_a_formula() {
    let names = ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", "\r\n=1", "＝1", "a;=1", "a;\"=1"];
    let guarded = ["'=1+1", "'+1", "'-1", "'@SUM(A1)", "' =1", "'  =1", "'＝1", "a;'=1", "a;'\"=1"];
    assert_eq!(names_read_back(&names), guarded);
}

#[test]
fn an_empty_layout_is_a_header_alone() {
    assert_eq!(report::csv(&empty(Container::new(5, 5))).lines().count(), 1);
}
