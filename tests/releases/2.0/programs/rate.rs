mod lag;

fn main() {
    let mut filter = lag::LagFilter::new();
    filter.reset(1.0);
    println!("{} {}", filter.step(3.0), filter.rate());
}
