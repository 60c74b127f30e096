mod lag;
use lag::LagFilter;

fn main() {
    let mut filter = LagFilter::new();
    filter.init();
    filter.reset(2.0);
    filter.tune(0.0, 1.0, 2.0, 1.0, 2.0, 3.0);
    print!("{} {} ", filter.step_dt(1.0, 0.05), filter.step(3.0));
    println!("{} {}", filter.refused(), LagFilter::self_test());
    println!("{}", LagFilter::default().step(1.0));
}
