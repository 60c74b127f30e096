final class Retune {
    public static void main(String[] arguments) {
        LagFilter filter = new LagFilter();
        filter.init();
        filter.reset(2);
        filter.tune(0, 1, 2, 1, 2, 3);
        System.out.print(filter.stepDt(1, 0.05) + " " + filter.step(3) + " ");
        System.out.println(filter.refused() + " " + LagFilter.selfTest());
    }
}
