final class Rate {
    public static void main(String[] arguments) {
        LagFilter filter = new LagFilter();
        filter.reset(1);
        System.out.println(filter.step(3) + " " + filter.rate());
    }
}
